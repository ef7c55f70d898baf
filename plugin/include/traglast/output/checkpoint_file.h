#pragma once

#include <traglast/mesh/first_mesh.h>
#include <traglast/output/result_folder.h>
#include <traglast/syntax/json.h>

// What the checkpoints of the bounds and of the load path share. They do not depend on the number of ranks.

namespace Traglast
{
/// By which a checkpoint knows its input.
struct Fingerprint
{
  std::string text;
  /// As the earlier releases spelt it.
  std::string earlier_text;
  /// Whether they made the same model of it.
  bool had_same_meaning = false;

  /// Whether a checkpoint's numbers belong to today's model without a check.
  bool vouches_for(const Json &content) const { return had_same_meaning || content.at("input") == text; }
};

/// Makes the text of a checkpoint. Each rank spells out a run of each long list, and all make the same calls.
class CheckpointWriter
{
public:
  explicit CheckpointWriter(Team team) : team(std::move(team)) {}

  /// Both return what stands for it in the content, as the value of a key.
  template <typename Element, typename Speller>
  Json list(const std::vector<Element> &run, const Speller &json_of)
  {
    return add_run(run.size(), [&](const std::size_t i) -> Json { return json_of(run[i]); });
  }
  Json list(const std::vector<double> &run);
  Json mesh(const Mesh &shared);

  /// With its format and a checksum.
  SharedText sealed(int format, const Fingerprint &fingerprint, Json content);

private:
  Json add_run(std::size_t count, const std::function<Json(std::size_t)> &element);

  Team team;
  std::vector<std::string> runs;
};

/// The leader calls `read` with the content and its format. Throws InputError on all ranks if the file is damaged, of a
/// later format than `newest` or of another model, or if `read` finds it unfit.
void unseal(const Team &team, const std::filesystem::path &file, int newest, const Fingerprint &fingerprint,
            const std::function<void(const Json &, int)> &read);
/// For use within `read`.
void require_fit(bool holds);
/// What `unseal` then throws.
InputError refusal_of_misfit(const std::filesystem::path &file);

Triangles triangles_from(const Json &json);
/// Those of the mesh under a key of a checkpoint, on all ranks. Throws as `unseal`.
Triangles read_triangles(const Team &team, const std::filesystem::path &file, int newest,
                         const Fingerprint &fingerprint, const std::string &key);
/// The stored mesh on the first mesh's layout, whose corners and curves another version of Gmsh may number otherwise.
/// Nothing if it does not follow all lines of the layout. It has no team.
std::optional<Mesh> mesh_from(const Json &json, const Mesh &first_mesh);
/// Whether that has the numbers with which it was stored.
bool is_as_stored(const Mesh &mesh, const Json &json);
}

#pragma once

#include <traglast/mesh/first_mesh.h>
#include <traglast/output/result_folder.h>
#include <traglast/strain_field/strength_field.h>
#include <traglast/syntax/json.h>

// What the checkpoints of the bounds and of the load path share. They do not depend on the number of ranks.

namespace Traglast
{
/// Of both kinds. Since format 3 they have the field of strength, if there is one.
constexpr int checkpoint_format = 3;

/// What a checkpoint belongs to.
struct Fingerprint
{
  /// The identity of the input.
  std::string text;
  /// Null unless the strains set the strength.
  Json strength_field = {};
  /// Brings the content of an earlier format to today's. Only the leader calls it.
  std::function<void(Json &content, int format)> upgrade = [](Json &, int) {};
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
  SharedText sealed(const Fingerprint &fingerprint, Json content);

private:
  Json add_run(std::size_t count, const std::function<Json(std::size_t)> &element);

  Team team;
  std::vector<std::string> runs;
};

/// The leader calls `read` with the content in today's format. Throws InputError on all ranks if the file is damaged,
/// of a later format or of another model, or if `read` finds it unfit.
void unseal(const Team &team, const std::filesystem::path &file, const Fingerprint &fingerprint,
            const std::function<void(const Json &)> &read);
/// For use within `read`.
void require_fit(bool holds);
/// What `unseal` then throws.
InputError refusal_of_misfit(const std::filesystem::path &file);

Triangles triangles_from(const Json &json);
/// Its cells, and for each zone that the model lacks, the one that it is made from and its factor on the strength.
Json json_of(const StrengthField &field, const Model &model);

/// The stored mesh on the first mesh's layout, whose corners and curves another version of Gmsh may number otherwise.
/// Nothing if it does not follow all lines of the layout. It has no team.
std::optional<Mesh> mesh_from(const Json &json, const Mesh &first_mesh);
/// Whether that has the numbers with which it was stored.
bool is_as_stored(const Mesh &mesh, const Json &json);

/// Fills a field from a list. False if the list is of another length.
template <typename Visit>
bool fill_from(const Json &numbers, const Visit &visit)
{
  std::size_t n_read = 0;
  visit([&](const ListItem &, double &number)
        { number = n_read++ < numbers.size() ? numbers.at(n_read - 1).get<double>() : 0; });
  return n_read == numbers.size();
}
}

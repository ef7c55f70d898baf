#pragma once

#include <traglast/load_path/load_path.h>
#include <traglast/model/section.h>

namespace Traglast
{
struct Checkpoint
{
  PathMesh mesh;
  LoadPath path;
};

/// The input as used, without the parameters that cannot change a load path.
std::string fingerprint_of(Section input);

std::string checkpoint_json(const std::string &fingerprint, const PathMesh &mesh, const LoadPath &path);

/// Throws InputError if the file is damaged, of an unknown format, or of another model.
Checkpoint read_checkpoint(const std::filesystem::path &file, const std::string &fingerprint, const Mesh &first_mesh);
}

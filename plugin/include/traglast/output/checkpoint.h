#pragma once

#include <traglast/analysis/analysis.h>
#include <traglast/mesh/first_mesh.h>
#include <traglast/output/checkpoint_file.h>
#include <traglast/output/result_folder.h>
#include <traglast/syntax/section.h>

// All ranks of the meshes' team write and read a checkpoint together.

namespace Traglast
{
/// The input without the parameters that cannot change a result.
Section essentials_of(Section input);

SharedText checkpoint_json(const Fingerprint &fingerprint, const DisplacementElements &elements,
                           const PathRecord &path);

/// Throws InputError if the file is damaged, of an unknown format, or of another model. Nothing if the path is not one
/// of this model, since the release that wrote it made a part too strong.
std::optional<Checkpoint> read_checkpoint(const std::filesystem::path &file, const Fingerprint &fingerprint,
                                          const Mesh &first_mesh);

/// The bracket must have its meshes.
SharedText bounds_checkpoint_json(const Fingerprint &fingerprint, const Stage &stage, const Bracket &bracket);
/// Throws as above. The stored fields must pass their certificates again, so no file can bring in a false bound.
/// Those that do not are left out, and their meshes stay. Nothing if not even those fit.
std::optional<StageBracket> read_bounds_checkpoint(const std::filesystem::path &file, const Fingerprint &fingerprint,
                                                   const Mesh &first_mesh);

/// From either file. Throws as above. `drawn` is the layout of the model's first mesh.
std::optional<StrengthField> read_strength_field(const Team &team, const std::filesystem::path &file,
                                                 const Fingerprint &fingerprint, const Model &model,
                                                 const Layout &drawn);

/// The stress field of a bounds checkpoint, unchecked. Nothing if it has none, or none that fits the layout.
std::optional<StressField> stress_field_from(const Json &lower, const Mesh &first_mesh, const Loading &loading);
}

#pragma once

#include <traglast/bounds/upper_certificate.h>
#include <traglast/input/job.h>
#include <traglast/input/model_draft.h>

namespace Traglast
{
/// The ratio of a layer, or the area of a bar in mm2, for each item of a design.
using Amounts = std::vector<double>;

struct SteelItem
{
  /// Nothing for a bar.
  std::optional<MaterialIndex> material;
  /// Of the layer in its material, or of the subsection of a bar and its copies.
  Index index = 0;
  std::string name;
  /// The steel's volume for a unit amount.
  double volume = 0;
  double least = 0;
  double largest = 0;
};

/// The steel that a design may change, and the models that it then gives.
class DesignSpace
{
public:
  /// Throws InputError.
  DesignSpace(const Job &job, const Team &team);

  const std::vector<SteelItem> &items() const { return sized; }
  /// Of the model with each zone's own material.
  const Mesh &mesh() const { return coarse_mesh; }
  double volume_of(const Amounts &amounts) const;
  /// Whether the length of a bend or a hook grows with a bar, so that the shape of the model depends on its steel.
  bool changes_shape() const;

  /// Up to four digits, within the limits.
  Amounts rounded(const Amounts &amounts) const;
  /// With the anchorages and the bends that this steel has.
  Model model_with(const Amounts &amounts) const;
  /// The same as a parameter file.
  Section input_with(const Amounts &amounts) const;
  /// The same cells with other steel.
  Mesh with_steel(const Mesh &mesh, const Amounts &amounts) const;
  /// Each item's part of a mechanism's dissipation, which is in proportion to its amount.
  std::vector<double> dissipations(const UpperCertificate &certificate) const;

private:
  Model with_amounts(Model model, const Amounts &amounts) const;

  Section input;
  ModelDraft draft;
  Mesh coarse_mesh;
  std::vector<SteelItem> sized;
};
}

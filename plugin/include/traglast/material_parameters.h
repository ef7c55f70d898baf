#pragma once

#include <traglast/wall.h>

#include <deal.II/base/parameter_handler.h>

namespace Traglast
{
/// The parameters of a `Material`, in a program's own ParameterHandler. They have the units, grades, rules and models
/// of docs/parameters.md, and beside them stand the `Thickness` and the two partial factors.
class MaterialParameters
{
public:
  /// Each name gets a `subsection Reinforcement NAME`. One that the file leaves empty gives no layer.
  explicit MaterialParameters(std::vector<std::string> layers = {"horizontal", "vertical"}) : layers(std::move(layers))
  {
  }

  /// In the handler's present subsection, for all models that are registered by now.
  void declare(dealii::ParameterHandler &parameters) const;
  /// From that subsection, with design strengths. Throws InputError, which names each parameter that is at fault.
  WallSection read(dealii::ParameterHandler &parameters) const;

private:
  std::vector<std::string> layers;
};
}

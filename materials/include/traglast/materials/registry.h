#pragma once

#include <traglast/materials/concrete_model.h>

#include <functional>
#include <map>
#include <memory>
#include <string>

namespace dealii
{
class ParameterHandler;
}

namespace Traglast
{
/// How a parameter file makes one kind of concrete.
struct ConcreteModelEntry
{
  std::string description;
  std::function<void(dealii::ParameterHandler &)> declare_parameters;
  std::function<std::shared_ptr<const ConcreteModel>(const dealii::ParameterHandler &)> create;
};

/// The models that `Model` can name.
const std::map<std::string, ConcreteModelEntry> &concrete_models();

/// Adds a model. False, and no change, if the name is taken.
bool register_concrete_model(const std::string &name, ConcreteModelEntry entry);

template <typename Concrete>
bool register_concrete_model(const std::string &name, const std::string &description)
{
  return register_concrete_model(name, ConcreteModelEntry{description, &Concrete::declare_parameters,
                                                          [](const dealii::ParameterHandler &parameters)
                                                          { return std::make_shared<const Concrete>(parameters); }});
}
}

/// Makes a ConcreteModel available by name. The class has a static `declare_parameters(ParameterHandler &)`,
/// and a constructor that reads them from a `const ParameterHandler &`.
#define TRAGLAST_REGISTER_CONCRETE_MODEL(class_name, name, description) \
  namespace                                                             \
  {                                                                     \
  [[maybe_unused]] const bool registered_##class_name =                 \
    ::Traglast::register_concrete_model<class_name>(name, description); \
  }

#include <traglast/materials/registry.h>

namespace Traglast
{
namespace
{
std::map<std::string, ConcreteModelEntry> &entries()
{
  static std::map<std::string, ConcreteModelEntry> by_name;
  return by_name;
}
}

const std::map<std::string, ConcreteModelEntry> &concrete_models() { return entries(); }

bool register_concrete_model(const std::string &name, ConcreteModelEntry entry)
{
  return entries().emplace(name, std::move(entry)).second;
}
}

#include <traglast/codes/design_code.h>

namespace Traglast
{
namespace
{
std::multimap<int, std::unique_ptr<const DesignCode>> &registered_codes()
{
  static std::multimap<int, std::unique_ptr<const DesignCode>> codes;
  return codes;
}

std::string letters_and_digits(const std::string &text)
{
  std::string kept;
  for (const unsigned char character : text)
    if (std::isalnum(character) != 0)
      kept += static_cast<char>(std::tolower(character));
  return kept;
}

bool spells(const std::string &text, const std::string &name)
{
  return letters_and_digits(text) == letters_and_digits(name) ||
         letters_and_digits(text) == "fib" + letters_and_digits(name);
}

std::vector<EffectivenessRule> all_rules()
{
  std::vector<EffectivenessRule> rules = {
    {"strain field", 12, 100, brittleness_factor, true},
    {"Nielsen", 0, 60, [](const double strength) { return 0.8 - strength / 200; }}};
  for (const DesignCode *code : design_codes())
    for (const EffectivenessRule &rule : code->rules())
      rules.push_back(rule);
  return rules;
}
}

StressBlock DesignCode::stress_block(const double fck) const
{
  if (fck <= 50)
    return {0.8, 3.5e-3};
  return {0.8 - (fck - 50) / 400, 2.6e-3 + 35e-3 * std::pow(std::max(90 - fck, 0.0) / 100, 4)};
}

double DesignCode::crushing_shear(const CodeSection &section, const double cotangent) const
{
  return 0.9 * section.thickness * section.effective_depth * factors(section.cylinder_strength).web *
         section.cylinder_strength / section.partial_factor / (cotangent + 1 / cotangent);
}

Truss::Strength DesignCode::shear_resistance(const CodeSection &section) const
{
  const double area = section.thickness * section.effective_depth;
  Truss::Strength plain = {shear_without_stirrups(section) * area, Truss::Kind::code, "shear: as without stirrups"};
  if (section.stirrups == 0)
    return plain;
  const double strut = factors(section.cylinder_strength).web * section.cylinder_strength / section.partial_factor;
  const double balanced = std::sqrt(std::max(strut / section.stirrups - 1, 0.0));
  const double cotangent = std::clamp(balanced, 1.0, largest_cotangent);
  const double force = std::min(0.9 * area * section.stirrups * cotangent, crushing_shear(section, cotangent));
  if (force < plain.value)
    return plain;
  return {force, Truss::Kind::code,
          balanced > cotangent   ? "shear: stirrups yield at the flattest angle"
          : balanced < cotangent ? "shear: the web crushes"
                                 : "shear: the web crushes, stirrups yield"};
}

double DesignCode::counted_steel(const Truss::Web &web, const std::vector<SteelLayer> &layers) const
{
  double sum = 0;
  for (const SteelLayer &layer : layers)
    sum += layer.ratio * std::min(layer.steel.yield_strength, shear_steel / web.steel_partial_factor);
  return sum;
}

EffectivenessRule DesignCode::rule(const std::string &suffix, double CodeFactors::*part, const double multiple) const
{
  EffectivenessRule made = {name + suffix, least_strength, largest_strength,
                            [this, part, multiple](const double strength)
                            { return multiple * (factors(strength).*part); }};
  // Confined concrete has no plane node's limit.
  if (multiple <= 1)
    made.node_factor = [this](const double strength, const unsigned int n_tie_directions)
    {
      const CodeFactors own = factors(strength);
      if (n_tie_directions > 1 && twice_tied_share)
        return *twice_tied_share * own.compressed_node;
      return n_tie_directions > 0 ? own.tied_node : own.compressed_node;
    };
  return made;
}

bool register_code(std::unique_ptr<const DesignCode> code)
{
  const int position = code->position;
  registered_codes().emplace(position, std::move(code));
  return true;
}

std::vector<const DesignCode *> design_codes()
{
  std::vector<const DesignCode *> codes;
  for (const auto &[position, code] : registered_codes())
    codes.push_back(code.get());
  return codes;
}

const std::vector<EffectivenessRule> &effectiveness_rules()
{
  static const std::vector<EffectivenessRule> rules = all_rules();
  return rules;
}

const DesignCode *code_named(const std::string &text)
{
  for (const DesignCode *code : design_codes())
    if (spells(text, code->name))
      return code;
  return nullptr;
}

const EffectivenessRule *rule_named(const std::string &text)
{
  for (const EffectivenessRule &rule : effectiveness_rules())
    if (spells(text, rule.name))
      return &rule;
  return nullptr;
}
}

#pragma once

#include <traglast/input_error.h>
#include <traglast/materials/units.h>
#include <traglast/model/load_cases.h>
#include <traglast/model/reaction.h>

#include <array>
#include <memory>
#include <optional>
#include <set>

// The design code of a model, as data. Its rules are in the part `codes`.
namespace Traglast
{
class CheckingCode;

/// A value that a code recommends, and that a country or a project may set otherwise.
struct NationalValue
{
  std::string name;
  /// Its symbol, and what it multiplies or limits.
  std::string meaning;
  std::string clause;
  double recommended = 0;
  /// A small number is shown in per cent.
  Dimension dimension = Dimension::number;
  double value = recommended;

  bool is_overridden() const { return std::abs(value - recommended) > 1e-9 * std::abs(recommended); }
};

struct NationalValues
{
  std::vector<NationalValue> all;

  /// Throws std::logic_error if there is none of that name.
  double operator[](const std::string &name) const;
};

enum class CaseKind
{
  permanent,
  imposed,
  snow,
  wind,
  earthquake
};

/// In the order of CaseKind.
const std::vector<std::string> &names_of_case_kinds();

/// How a load case enters the combinations.
struct CaseRole
{
  LoadCase load_case;
  /// Nothing if the input does not tell.
  std::optional<CaseKind> kind = {};
  /// Of an imposed load or of snow, such as `office`.
  std::string category = {};
  /// The combination, frequent and quasi-permanent value over the characteristic one.
  std::array<double, 3> psi = {1, 1, 1};
  bool is_reversible = false;
  std::set<LoadCase> excludes = {};
};

/// Which rules of least steel and of shear hold for a panel.
enum class MemberKind
{
  wall,
  deep_beam,
  beam,
  column,
  corbel,
  pile_cap
};

/// In the order of MemberKind.
const std::vector<std::string> &names_of_member_kinds();

struct AppliedCode
{
  const CheckingCode *rules = nullptr;
  NationalValues values = {};
  /// Of its line.
  Location location = {};
  /// Those that have any load or weight.
  std::vector<CaseRole> cases = {};

  /// The generated combinations besides the model's own list, which has those that stress any place most. Null if the
  /// input has its own.
  std::shared_ptr<const std::vector<Combination>> further_combinations = {};
  /// The most by which one of them stresses a place more than all of that list do, by linear elasticity.
  double shortfall = 1;
  /// The model's last loads stand for the weight of concrete that cannot hang.
  std::size_t n_loads_of_weight = 0;
};
}

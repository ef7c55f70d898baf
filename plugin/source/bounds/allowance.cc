#include <traglast/bounds/allowance.h>
#include <traglast/bounds/bracket.h>

namespace Traglast
{
namespace
{
/// The reserve does this multiple of the allowance's work, since the true mechanism may open more than the known one.
/// It has a limit, for mechanisms that dissipate next to nothing.
constexpr double reserve_over_allowance = 2;
constexpr double largest_reserve = 10;
/// A solve with an allowance stops at a mechanism that resists about as much as that works, so up to ten times proves
/// nothing.
constexpr double doubtful_resistance = 10;

bool resists_less_than(const double allowances, const UpperCertificate &mechanism)
{
  return mechanism.dissipation - mechanism.held_work <=
         allowances * final_allowance * (mechanism.opening_work + mechanism.lifting_work);
}
}

bool has_no_strength(const UpperCertificate &mechanism) { return resists_less_than(1, mechanism); }

bool may_have_no_strength(const UpperCertificate &mechanism)
{
  return resists_less_than(doubtful_resistance, mechanism);
}

double reserve_for(const UpperCertificate &mechanism)
{
  return std::min(reserve_over_allowance * final_allowance * mechanism.opening_work / mechanism.dissipation,
                  largest_reserve);
}

bool refutes(const UpperCertificate &mechanism, const StressField &field)
{
  const double surplus = (field.load_factor - mechanism.load_factor()) * mechanism.growing_work;
  return field.load_factor > mechanism.load_factor() * (1 + certified_share) &&
         surplus <= field.tension_allowance * mechanism.opening_work;
}
}

#include <traglast/bounds/bracket.h>
#include <traglast/members/comparison.h>
#include <traglast/strut_and_tie/framework.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
using Truss::Kind;

Truss::Rating strength_of(const Member &member, const TrussModel &model, const std::vector<Stage> &stages)
{
  if (member.has_other_material && !model.has_own_strength)
    return {{}, model.kind, "it holds for one material"};
  if (!member.weakness.empty() && model.kind != Kind::upper)
    return {{}, model.kind, member.weakness};
  if (!member.objection.empty())
    return {{}, model.kind, member.objection};
  if (member.is_strengthened && model.kind != Kind::lower)
    return {{}, model.kind, "the file adds bars or supports to the member"};
  for (std::size_t s = 0; s + 2 < stages.size(); ++s)
    if (const Truss::Verdict verdict = model.judge(member.actions_under(stages[s].loading.at(1))); !verdict.is_carried)
      return {{},
              model.kind,
              verdict.objection.empty() ? say("it does not carry '{}': {}", stages[s].name, verdict.words())
                                        : verdict.words()};
  Truss::Strength strength =
    Truss::limit_of(model.kind, [&](const double factor)
                    { return model.judge(member.actions_under(stages.back().loading.at(factor))); });
  if (member.is_strengthened || !member.weakness.empty())
    strength.kind = model.kind;
  return {strength.value, strength.kind, strength.wording.empty() ? strength.remark : strength.wording};
}

bool refutes(const std::optional<double> upper_bound, const Truss::Rating &strength)
{
  return upper_bound && strength.value > *upper_bound * (1 + certified_share);
}

void find_exact_rows(std::vector<TrussRow> &rows)
{
  constexpr double coinciding = 1e-9;
  for (TrussRow &row : rows)
    for (const TrussRow &other : rows)
      if (row.strength.kind == Kind::lower && other.strength.kind == Kind::upper && row.strength.value &&
          other.strength.value && std::abs(*row.strength.value / *other.strength.value - 1) <= coinciding)
        row.strength.kind = Kind::exact;
}
}

TrussRow row_of(const DrawnTruss &truss, const Truss::DrawnStrength &checked)
{
  TrussRow row{truss.name, checked.strength, checked.forces, checked.nodes, false, truss};
  if (checked.stage_of_other_shape)
  {
    row.leaves_a_stage = true;
    row.strength.remark += fmt::format("; '{}' alone needs another truss", *checked.stage_of_other_shape);
  }
  return row;
}

std::vector<TrussRow> compare_trusses(const Model &model, const std::optional<Member> &member,
                                      const std::vector<Stage> &stages, const std::optional<double> upper_bound,
                                      const Truss::Site *site)
{
  std::vector<TrussRow> rows;
  if (member)
    for (const TrussModel &truss : member->models)
      rows.push_back({truss.name, model.follows_strain() && !truss.has_own_strength
                                    ? Truss::Rating{{}, truss.kind, "it holds for one strength, not for a field"}
                                    : strength_of(*member, truss, stages)});
  find_exact_rows(rows);
  for (TrussRow &row : rows)
    if ((row.strength.kind == Kind::lower || row.strength.kind == Kind::exact) && refutes(upper_bound, row.strength))
      row.strength = {
        {}, Kind::lower, "the mechanism refutes it: the member's bars or bearings hold less than it assumes"};
  for (TrussRow &row : rows)
    row.is_above_upper_bound = row.strength.kind == Kind::code && refutes(upper_bound, row.strength);
  for (const DrawnTruss &truss : model.trusses)
  {
    Truss::DrawnStrength checked = {{{}, Kind::lower, "the field of strength was not found"}};
    if (site != nullptr)
      checked = Truss::check_truss(*site, truss, stages);
    else if (!model.follows_strain())
      checked = Truss::check_truss(Truss::Site(model), truss, stages);
    if (refutes(upper_bound, checked.strength))
      checked = {{{},
                  Kind::lower,
                  fmt::format("its checks give {:.4g}, which the mechanism refutes; a node or an anchorage is unsafe",
                              checked.strength.value.value_or(0))}};
    rows.push_back(row_of(truss, checked));
  }
  return rows;
}

std::optional<double> best_safe_factor(const std::vector<TrussRow> &rows)
{
  std::optional<double> best;
  for (const TrussRow &row : rows)
    if (row.strength.kind == Kind::exact || row.strength.kind == Kind::lower)
      best = std::max(best, row.strength.value);
  return best;
}
}

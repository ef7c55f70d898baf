#include <traglast/model/loads.h>

#include <algorithm>

namespace Traglast
{
namespace
{
/// Null for a line load.
Resultant *resultant_in(Action &action)
{
  return std::visit(
    [](auto &own) -> Resultant *
    {
      if constexpr (std::is_same_v<decltype(own), LineLoad &>)
        return nullptr;
      else
        return &own.resultant;
    },
    action);
}
}

bool Load::is_traction() const
{
  return std::holds_alternative<LineLoad>(action) || std::holds_alternative<SpreadForce>(action);
}

bool Load::has_plate() const { return std::holds_alternative<PlateForce>(action); }

std::optional<LooseContact> Load::loose() const
{
  return has_plate() ? std::get<PlateForce>(action).loose : std::nullopt;
}

std::optional<Index> Load::diaphragm() const
{
  const DiaphragmForce *own = std::get_if<DiaphragmForce>(&action);
  return own != nullptr ? std::optional(own->diaphragm) : std::nullopt;
}

std::optional<Resultant> Load::given_resultant() const
{
  Action copy = action;
  const Resultant *resultant = resultant_in(copy);
  return resultant != nullptr ? std::optional(*resultant) : std::nullopt;
}

SpaceVector Load::force() const
{
  const std::optional<Resultant> given = given_resultant();
  return given ? given->force : std::get<LineLoad>(action).per_length * length_of(line);
}

SpaceVector Load::point_of_action() const
{
  const std::optional<Resultant> given = given_resultant();
  return given && given->at ? *given->at : centroid_of(line);
}

bool Load::is_even() const
{
  const SpreadForce *spread = std::get_if<SpreadForce>(&action);
  return spread == nullptr || spread->tractions.empty();
}

std::vector<Traction> Load::tractions() const
{
  if (!is_even())
    return std::get<SpreadForce>(action).tractions;
  std::vector<Traction> pieces;
  const LineLoad *given = std::get_if<LineLoad>(&action);
  for (const Segment &piece : is_traction() ? segments_of(line) : std::vector<Segment>())
    pieces.push_back({piece, given != nullptr ? given->per_length : force() / length_of(line)});
  return pieces;
}

bool Load::is_self_weight() const
{
  const LineLoad *given = std::get_if<LineLoad>(&action);
  return given != nullptr && given->is_self_weight;
}

void Load::add(const SpaceVector &more_force, const SpaceVector &more_moment)
{
  if (Resultant *resultant = resultant_in(action))
    *resultant = {resultant->force + more_force, resultant->moment + more_moment, resultant->at};
  else
    std::get<LineLoad>(action).per_length += more_force / length_of(line);
}

Load Load::shifted(const SpaceVector &offset) const
{
  Load copy = *this;
  for (SpaceVector &point : copy.line)
    point += offset;
  if (Resultant *resultant = resultant_in(copy.action); resultant != nullptr && resultant->at)
    *resultant->at += offset;
  return copy;
}

Traction traction_on(const Segment &part, const std::vector<Traction> &pieces)
{
  const SpaceVector middle = (part.start + part.end) / 2.0;
  const Traction &own = *std::min_element(pieces.begin(), pieces.end(),
                                          [&middle](const Traction &a, const Traction &b)
                                          { return a.line.distance_to(middle) < b.line.distance_to(middle); });
  return {part, own.at(part.start), (part.tangent() * own.line.tangent()) * own.slope};
}
}

#include <traglast/model/acting_loads.h>

namespace Traglast
{
ActingLoads loads_under(const Model &model, const LoadCombination &combination)
{
  ActingLoads acting;
  for (const Load &load : model.loads)
  {
    const double factor = combination.factor_of(load.load_case);
    for (Traction &piece : acting.on_lines.emplace_back(load.tractions()))
      piece = {piece.line, factor * piece.at_start, factor * piece.slope};
    const double on_body = load.is_traction() ? 0 : factor;
    acting.on_bodies.push_back({load.point_of_action(), on_body * load.force(), on_body * load.moment()});
  }
  for (const Zone &zone : model.zones)
    acting.on_zones.push_back(model.weight_of(zone, combination));
  for (const Bar &bar : model.bars)
    acting.prestress += bar.area * std::max(bar.prestress, 0.0);
  return acting;
}

Imposed imposed_under(const Model &model, const LoadCombination &combination)
{
  Imposed imposed = {std::vector<FreeStrain>(model.panels.size()), std::vector<SpaceVector>(model.supports.size())};
  for (const Imposition &imposition : model.impositions)
  {
    const double factor = combination.factor_of(imposition.load_case);
    if (const Settlement *settlement = std::get_if<Settlement>(&imposition.action))
      imposed.settlements[settlement->support] += factor * settlement->displacement;
    else
      for (PanelIndex p = 0; p < model.panels.size(); ++p)
      {
        const FreeStrain &own = std::get<ImposedStrain>(imposition.action).in_panels[p];
        imposed.in_panels[p].of_concrete += factor * own.of_concrete;
        imposed.in_panels[p].of_steel += factor * own.of_steel;
      }
  }
  return imposed;
}
}

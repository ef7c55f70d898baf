#include <traglast/mesh/first_mesh.h>
#include <traglast/model/neighbourhood.h>
#include <traglast/strain_field/smeared_rows.h>

namespace Traglast
{
namespace
{
/// A chord is no part of the row of thin bars beside it.
constexpr double like_areas = 2.01;
/// Cells whose steel differs by less than this ratio share a zone.
constexpr double step_of_ratios = 1.03;

/// A straight piece of a bar, and what lies on either side of its middle.
struct BarPiece
{
  PanelIndex panel;
  Segment axis;
  SpaceVector across;
  std::array<Room, 2> rooms;
};

bool is_ordinary(const Model &model, const BarIndex b)
{
  const Bar &bar = model.bars[b];
  return !bar.is_unbonded() && bar.prestress == 0 && bar.coupled_to.empty() &&
         std::none_of(model.bars.begin(), model.bars.end(),
                      [b](const Bar &other) { return other.names_as_coupled(b); });
}

/// None if a piece lies on a fold.
std::vector<BarPiece> pieces_of_bar(const Model &model, const Neighbourhood &neighbourhood, const Bar &bar)
{
  std::vector<BarPiece> pieces;
  for (const Segment &axis : segments_of(bar.path))
  {
    const SpaceVector middle = (axis.start + axis.end) / 2.0;
    const std::vector<const Panel *> panels = model.panels_along(middle, axis.tangent());
    if (panels.empty() ||
        std::any_of(panels.begin(), panels.end(),
                    [&](const Panel *own) { return cross(own->frame.normal, panels[0]->frame.normal).norm() > 1e-6; }))
      return {};
    const PanelIndex panel = static_cast<PanelIndex>(panels[0] - model.panels.data());
    const SpaceVector across = cross(panels[0]->frame.normal, axis.tangent());
    pieces.push_back(
      {panel,
       axis,
       across,
       {neighbourhood.room_beside(panel, middle, across), neighbourhood.room_beside(panel, middle, -across)}});
  }
  return pieces;
}

void remove_bars(Model &model, const std::vector<bool> &goes)
{
  std::vector<Bar> kept;
  std::vector<BarIndex> numbers;
  for (BarIndex b = 0; b < model.bars.size(); ++b)
  {
    numbers.push_back(static_cast<BarIndex>(kept.size()));
    if (!goes[b])
      kept.push_back(model.bars[b]);
  }
  for (Bar &bar : kept)
    for (BarIndex &other : bar.coupled_to)
      other = numbers[other];
  model.bars = kept;
}
}

bool SmearedRows::Strip::covers(const SpaceVector &point) const
{
  const double along = (point - axis.start) * axis.tangent();
  const double aside = (point - axis.start) * across;
  return along >= 0 && along < axis.length() && aside >= -widths[1] && aside < widths[0];
}

SmearedRows::SmearedRows(const Model &model, const double averaging_length) : remaining(model)
{
  const Neighbourhood neighbourhood(model);
  const std::size_t n_bars = model.bars.size();
  std::vector<std::vector<BarPiece>> pieces(n_bars);
  for (BarIndex b = 0; b < n_bars; ++b)
    if (is_ordinary(model, b))
      pieces[b] = pieces_of_bar(model, neighbourhood, model.bars[b]);
  const auto is_close = [&](const BarIndex b, const Room &room)
  {
    return room.to_bar <= 2 * averaging_length && room.neighbour && !pieces[*room.neighbour].empty() &&
           std::abs(std::log(model.bars[*room.neighbour].area / model.bars[b].area)) < std::log(like_areas);
  };
  const auto holds_for_pieces = [&](const BarIndex b, const std::function<bool(const BarPiece &)> &test)
  { return !pieces[b].empty() && std::all_of(pieces[b].begin(), pieces[b].end(), test); };
  std::vector<bool> is_inner(n_bars);
  for (BarIndex b = 0; b < n_bars; ++b)
    is_inner[b] =
      holds_for_pieces(b, [&](const BarPiece &own) { return is_close(b, own.rooms[0]) && is_close(b, own.rooms[1]); });
  std::vector<bool> is_in_row = is_inner;
  for (BarIndex b = 0; b < n_bars; ++b)
  {
    const auto adjoins_row = [&](const Room &room) { return is_close(b, room) && is_inner[room.neighbour.value()]; };
    if (holds_for_pieces(b,
                         [&](const BarPiece &own) { return adjoins_row(own.rooms[0]) || adjoins_row(own.rooms[1]); }))
      is_in_row[b] = true;
  }

  // Concrete that is no deeper than this, beyond the end of a bar or of a row, is cover.
  const double cover = averaging_length / 2;
  for (BarIndex b = 0; b < n_bars; ++b)
    for (std::size_t p = 0; is_in_row[b] && p < pieces[b].size(); ++p)
    {
      const auto &[panel, axis, across, rooms] = pieces[b][p];
      Strip strip{panel, axis, across, {}, model.bars[b].steel, 0};
      for (unsigned int side = 0; side < 2; ++side)
      {
        const Room &room = rooms[side];
        const double half_spacing = rooms[is_close(b, room) ? side : 1 - side].to_bar / 2;
        strip.widths[side] =
          !is_close(b, room) && room.to_edge <= std::max(cover, half_spacing) ? room.to_edge : half_spacing;
        SpaceVector &end = side == 0 ? strip.axis.start : strip.axis.end;
        const SpaceVector outwards = (side == 0 ? -1.0 : 1.0) * axis.tangent();
        if (const double beyond = neighbourhood.room_beside(panel, end, outwards).to_edge; beyond <= cover)
          end += beyond * outwards;
      }
      strip.area_per_length = model.bars[b].area / (strip.widths[0] + strip.widths[1]);
      strips.push_back(strip);
    }
  remove_bars(remaining, is_in_row);
}

std::vector<Reinforcement> SmearedRows::layers_in(const Mesh &mesh, const CellIndex cell) const
{
  constexpr unsigned int n_rows = 4;
  Path samples;
  for (unsigned int i = 0; i < n_rows; ++i)
    for (unsigned int j = 0; i + j < n_rows; ++j)
      samples.push_back(((i + 1.0 / 3) * mesh.position(cell, 0) + (j + 1.0 / 3) * mesh.position(cell, 1) +
                         (n_rows - i - j - 2.0 / 3) * mesh.position(cell, 2)) /
                        static_cast<double>(n_rows));
  const Frame &frame = mesh.frame_of(cell);
  // By their angle in degrees, and their strength.
  std::map<std::pair<long, double>, Reinforcement> layers;
  for (const Strip &strip : strips)
  {
    const Frame &own = remaining.panels[strip.panel].frame;
    const std::ptrdiff_t n_covered =
      std::count_if(samples.begin(), samples.end(),
                    [&](const SpaceVector &point)
                    { return std::abs(own.height_of(point)) < remaining.snapping_reach() && strip.covers(point); });
    if (n_covered == 0)
      continue;
    const PlaneVector along = frame.in_plane(strip.axis.tangent());
    const long degrees = (std::lround(std::atan2(along[1], along[0]) / radians(1)) + 180) % 180;
    SteelLayer &layer = layers[{degrees, strip.steel.yield_strength}].layer;
    layer = {radians(static_cast<double>(degrees)),
             layer.ratio + strip.area_per_length / mesh.zone_of(cell).thickness * static_cast<double>(n_covered) /
                             static_cast<double>(samples.size()),
             strip.steel};
  }
  std::vector<Reinforcement> all;
  all.reserve(layers.size());
  for (const auto &[kind, reinforcement] : layers)
    all.push_back(reinforcement);
  return all;
}

std::pair<Model, Mesh> SmearedRows::with_layers(const Mesh &mesh) const
{
  Model model = remaining;
  Triangles triangles{mesh.vertices(), {}};
  std::map<std::vector<double>, ZoneIndex> zones;
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
  {
    const ZoneIndex drawn = mesh.cells()[c].zone;
    const std::vector<Reinforcement> layers = layers_in(mesh, c);
    std::vector<double> key = {static_cast<double>(drawn)};
    for (const Reinforcement &own : layers)
      key.insert(key.end(), {own.layer.angle, own.layer.steel.yield_strength,
                             std::round(std::log(own.layer.ratio) / std::log(step_of_ratios))});
    const auto [entry, is_new] = zones.try_emplace(key, layers.empty() ? drawn : model.zones.size());
    if (is_new && !layers.empty())
    {
      Material material = model.materials[model.zones[drawn].material];
      material.reinforcement.insert(material.reinforcement.end(), layers.begin(), layers.end());
      model.zones.emplace_back(Zone(model.zones[drawn])).material = static_cast<MaterialIndex>(model.materials.size());
      model.materials.push_back(material);
    }
    triangles.cells.push_back({mesh.cells()[c].vertices, entry->second});
  }
  model.renew_membranes();
  return {model, lay_out(model, triangles)};
}
}

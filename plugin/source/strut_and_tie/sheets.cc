#include <traglast/strut_and_tie/sheets.h>
#include <traglast/strut_and_tie/strip.h>

#include <numeric>

namespace Traglast::Truss
{
namespace
{
/// Of the structure's size: the reach of a node, and the distance between two sheets.
constexpr double share_of_reach = 5e-4;
constexpr double share_of_gap = 0.02;
}

SpaceVector Sheets::Sheet::place_of(const SpaceVector &point) const
{
  const PlaneVector own = frame.coordinates_of(point);
  return space_vector(own[0], own[1]) + offset;
}

bool Sheets::Sheet::covers(const SpaceVector &point, const double reach) const
{
  return std::any_of(panels.begin(), panels.end(), [&](const Panel *panel) { return panel->covers(point, reach); });
}

Sheets::Sheets(const Model &structure) : structure(structure), node_reach(share_of_reach * structure.size())
{
  if (!structure.in_space)
  {
    sheets.push_back({Frame(), {}});
    return;
  }
  arrange();
  laid = structure;
  laid->in_space = false;
  lay_panels();
  lay_bearings();
  lay_folds();
  lay_bars();
}

void Sheets::arrange()
{
  for (const Panel &panel : structure.panels)
  {
    const auto holds = [&](const Sheet &sheet)
    {
      return std::all_of(panel.outline.begin(), panel.outline.end(),
                         [&](const SpaceVector &corner)
                         { return std::abs(sheet.frame.height_of(corner)) <= structure.snapping_reach(); });
    };
    const std::vector<Sheet>::iterator known = std::find_if(sheets.begin(), sheets.end(), holds);
    (known != sheets.end() ? *known : sheets.emplace_back(Sheet{panel.frame, {}})).panels.push_back(&panel);
  }
  std::vector<std::array<Extent, 2>> boxes;
  std::array<double, 2> lengths = {};
  for (const Sheet &sheet : sheets)
  {
    Path corners;
    for (const Panel *panel : sheet.panels)
      for (const SpaceVector &corner : panel->outline)
        corners.push_back(sheet.place_of(corner));
    boxes.push_back({extent_of(corners, space_vector(1, 0)), extent_of(corners, space_vector(0, 1))});
    lengths = {lengths[0] + boxes.back()[0].length(), lengths[1] + boxes.back()[1].length()};
  }
  row_axis = lengths[0] <= lengths[1] ? 0 : 1;
  const double gap = share_of_gap * structure.size();
  for (std::size_t s = 0; s < sheets.size(); ++s)
  {
    const double start = s > 0 ? sheets[s - 1].end : 0;
    sheets[s].offset = space_vector(-boxes[s][0].from, -boxes[s][1].from);
    sheets[s].offset[row_axis] += start + gap / 2;
    sheets[s].end = start + boxes[s][row_axis].length() + gap;
  }
}

void Sheets::lay_panels()
{
  for (const Sheet &sheet : sheets)
    for (const Panel *given : sheet.panels)
    {
      Panel &panel = laid.value().panels[static_cast<PanelIndex>(given - structure.panels.data())];
      const auto lay = [&sheet](Outline &outline)
      {
        for (SpaceVector &corner : outline)
          corner = sheet.place_of(corner);
      };
      lay(panel.outline);
      for (Opening &opening : panel.openings)
        lay(opening.outline);
      for (Region &region : panel.regions)
      {
        lay(region.outline);
        std::for_each(region.holes.begin(), region.holes.end(), lay);
      }
      for (Patch &patch : panel.patches)
        lay(patch.outline);
      const auto turned = [&sheet](const SpaceVector &axis)
      { return space_vector(axis * sheet.frame.x, axis * sheet.frame.y); };
      panel.frame = {sheet.place_of(given->frame.origin), turned(given->frame.x), turned(given->frame.y),
                     cross(turned(given->frame.x), turned(given->frame.y))};
    }
}

std::vector<Segment> Sheets::parts_on(const Sheet &sheet, const Segment &line) const
{
  const double tolerance = 10 * structure.tolerance();
  if (std::max(std::abs(sheet.frame.height_of(line.start)), std::abs(sheet.frame.height_of(line.end))) >
      structure.snapping_reach())
    return {};
  const Strip strip(sheet.place_of(line));
  std::set<double> cuts = {0, line.length()};
  for (const Panel *panel : sheet.panels)
    for (const Segment &side : panel->boundary())
      if (const std::optional<double> place = strip.crossing_of(sheet.place_of(side), tolerance);
          place > 0 && place < line.length())
        cuts.insert(*place);
  std::vector<Segment> parts;
  double before = 0;
  bool goes_on = false;
  for (const double cut : cuts)
  {
    if (cut - before <= structure.snapping_reach())
      continue;
    const Segment part = {line.start + before * line.tangent(), line.start + cut * line.tangent()};
    const bool is_on = sheet.covers((part.start + part.end) / 2.0, structure.snapping_reach());
    if (is_on)
      (goes_on ? parts.back() : parts.emplace_back(part)).end = part.end;
    goes_on = is_on;
    before = cut;
  }
  return parts;
}

std::vector<Segment> Sheets::copies_of(const Path &line) const
{
  std::vector<Segment> copies;
  for (const Sheet &sheet : sheets)
    for (const Segment &piece : segments_of(line))
      for (const Segment &part : parts_on(sheet, piece))
        copies.push_back(sheet.place_of(part));
  return copies;
}

void Sheets::lay_bearings()
{
  Model &model = laid.value();
  model.supports.clear();
  model.loads.clear();
  model.diaphragms.clear();
  for (const Support &support : structure.supports)
    for (const Segment &copy : copies_of(support.line))
      model.supports.emplace_back(support).line = {copy.start, copy.end};
  for (const Load &load : structure.loads)
    for (const Segment &copy : copies_of(load.diaphragm() ? Path() : load.line))
      model.loads.emplace_back(load).line = {copy.start, copy.end};
  // As a plate on which no bar is anchored.
  for (const Diaphragm &diaphragm : structure.diaphragms)
    for (const Segment &copy : copies_of(diaphragm.line))
      model.loads.push_back(
        {diaphragm.name, diaphragm.location, {copy.start, copy.end}, PlateForce{{}, LooseContact()}});
}

void Sheets::lay_folds()
{
  for (const Sheet &sheet : sheets)
    for (const Sheet &other : sheets)
    {
      const SpaceVector along = cross(sheet.frame.normal, other.frame.normal);
      if (along.norm() < 1e-6)
        continue;
      const SpaceVector across = cross(along, sheet.frame.normal);
      const SpaceVector corner = sheet.panels.front()->outline.front();
      const SpaceVector foot = corner - other.frame.height_of(corner) / (across * other.frame.normal) * across;
      const SpaceVector half = 2 * structure.size() * unit(along);
      for (const Segment &own : parts_on(sheet, {foot - half, foot + half}))
        for (const Segment &shared : parts_on(other, own))
        {
          const Segment &fold = flat_folds.emplace_back(sheet.place_of(shared));
          laid.value().supports.push_back({"", {}, {fold.start, fold.end}, SupportType::shear});
        }
    }
}

void Sheets::lay_bars()
{
  std::vector<Bar> &bars = laid.value().bars;
  whole_bars.resize(bars.size());
  std::iota(whole_bars.begin(), whole_bars.end(), 0);
  for (BarIndex b = 0; b < structure.bars.size(); ++b)
  {
    const Bar &whole = structure.bars[b];
    Bar *run = nullptr;
    const Sheet *before = nullptr;
    double distance = 0;
    for (const Segment &leg : segments_of(whole.path))
    {
      const Sheet *sheet = sheet_of(leg);
      sheet = sheet != nullptr ? sheet : &sheets.front();
      if (sheet != before)
      {
        if (run != nullptr)
        {
          run->ends[1] = {};
          whole_bars.push_back(b);
        }
        run = run == nullptr ? &bars[b] : &bars.emplace_back(whole);
        run->path = {sheet->place_of(leg.start)};
        run->ends[0] = before == nullptr ? whole.ends[0] : BarEnd();
        for (BondStretch &stretch : run->bond_stretches)
          stretch = {stretch.from - distance, stretch.to - distance, stretch.factor};
      }
      run->path.push_back(sheet->place_of(leg.end));
      before = sheet;
      distance += leg.length();
    }
  }
}

const Sheets::Sheet &Sheets::sheet_at(const SpaceVector &point) const
{
  return *std::find_if(sheets.begin(), sheets.end() - 1,
                       [&](const Sheet &sheet) { return point[row_axis] < sheet.end; });
}

const Sheets::Sheet *Sheets::sheet_of(const Segment &line) const
{
  const Sheet *best = nullptr;
  int most_sides = -1;
  for (const Sheet &sheet : sheets)
  {
    if (std::max(std::abs(sheet.frame.height_of(line.start)), std::abs(sheet.frame.height_of(line.end))) > node_reach)
      continue;
    const SpaceVector middle = (line.start + line.end) / 2.0;
    const SpaceVector aside = 3 * node_reach * cross(sheet.frame.normal, line.tangent());
    if (const int n_sides =
          int(sheet.covers(middle + aside, node_reach)) + int(sheet.covers(middle - aside, node_reach));
        n_sides > most_sides)
      std::tie(best, most_sides) = std::tuple(&sheet, n_sides);
  }
  return best;
}

std::optional<Segment> Sheets::laid_out(const Segment &line) const
{
  if (!laid)
    return line;
  const Sheet *sheet = sheet_of(line);
  return sheet != nullptr ? std::optional(sheet->place_of(line)) : std::nullopt;
}

SpaceVector Sheets::in_space(const SpaceVector &point) const
{
  const Sheet &sheet = sheet_at(point);
  return sheet.frame.origin +
         sheet.frame.in_space(plane_vector(point[0] - sheet.offset[0], point[1] - sheet.offset[1]));
}

Path Sheets::twins_of(const SpaceVector &point) const
{
  Path twins;
  if (flat_folds.empty() || distance_to(flat_folds, point) > node_reach)
    return twins;
  for (const Sheet &sheet : sheets)
    if (&sheet != &sheet_at(point) && sheet.covers(in_space(point), node_reach))
      twins.push_back(sheet.place_of(in_space(point)));
  return twins;
}

bool Sheets::owns(const Segment &line) const
{
  if (!laid)
    return true;
  const Sheet *own = &sheet_at(line.start);
  const auto has_it = [&](const Segment &fold)
  { return std::max(fold.distance_to(line.start), fold.distance_to(line.end)) <= node_reach; };
  return own == &sheet_at(line.end) &&
         (std::none_of(flat_folds.begin(), flat_folds.end(), has_it) || sheet_of(in_space(line)) == own);
}

bool Sheets::is_on_bare_fold(const SpaceVector &point) const
{
  const auto has_it = [&](const auto &part)
  { return distance_to(segments_of(part.line), in_space(point)) <= node_reach; };
  return !flat_folds.empty() && distance_to(flat_folds, point) <= node_reach &&
         std::none_of(structure.supports.begin(), structure.supports.end(), has_it) &&
         std::none_of(structure.loads.begin(), structure.loads.end(), has_it) &&
         std::none_of(structure.diaphragms.begin(), structure.diaphragms.end(), has_it);
}

std::vector<std::size_t> Sheets::first_twins_among(const Path &points) const
{
  std::vector<std::size_t> firsts(points.size());
  std::iota(firsts.begin(), firsts.end(), 0);
  std::vector<std::pair<std::size_t, SpaceVector>> on_folds;
  for (std::size_t k = 0; k < points.size() && !flat_folds.empty(); ++k)
    if (distance_to(flat_folds, points[k]) <= node_reach)
    {
      for (const auto &[other, place] : on_folds)
        if (firsts[k] == k && &sheet_at(points[other]) != &sheet_at(points[k]) &&
            (place - in_space(points[k])).norm() <= node_reach)
          firsts[k] = firsts[other];
      on_folds.emplace_back(k, in_space(points[k]));
    }
  return firsts;
}
}

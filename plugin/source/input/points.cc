#include <traglast/input/points.h>
#include <traglast/model/limits.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
std::string form_of_point(const Model &model) { return model.in_space ? "x,y,z" : "x,y"; }

void read_spacing(const Given given, Repetition &row)
{
  SectionReader &reader = given.reader;
  if (!reader.has("Repeat to") && given.exists())
    given.refuse("needs a 'Repeat to'");
  if (!reader.has("Repeat to") || row.n_points == 0)
    return;
  // A row that is longer by a rounding gets no further copy.
  const double n_steps = std::ceil(row.way.norm() / given.quantity(Dimension::length) - 1e-6);
  if (n_steps < 1)
    reader.refuse("Repeat to", "is the first point itself");
  else if (n_steps * static_cast<double>(row.n_points) > Limits::points)
    given.refuse(fmt::format("gives {:g} copies, and a model has room for {} points; check its unit", n_steps + 1,
                             Limits::points));
  if (reader.has_refused("Repeat to") || reader.has_refused(given.name))
    return;
  row.n_steps = static_cast<unsigned int>(n_steps);
  row.space.has_copies = true;
  row.space.count(row.n_steps * row.n_points, given.location());
}
}

std::vector<SpaceVector> PointReader::vectors(const Given given, const Dimension dimension) const
{
  std::vector<SpaceVector> list;
  for (const std::vector<double> &row : given.reader.table(given.name, dimension))
  {
    if (row.size() != (model.in_space ? 3U : 2U))
    {
      given.refuse(fmt::format("has {} numbers where {} belongs; join points by ';', and write decimals with a point",
                               row.size(), form_of_point(model)));
      return {};
    }
    list.push_back(space_vector(row[0], row[1], model.in_space ? row[2] : 0));
  }
  return list;
}

SpaceVector PointReader::vector(const Given given, const Dimension dimension) const
{
  const std::vector<SpaceVector> list = vectors(given, dimension);
  if (list.size() != 1)
    given.refuse("takes one " + form_of_point(model));
  return list.empty() ? SpaceVector() : list.front();
}

SpaceVector PointReader::point(const Given given)
{
  const SpaceVector position = vector(given, Dimension::length);
  bare_lengths.note(given.reader, given.name, {position}, false);
  return position - model.origin;
}

void PointReader::count(const std::size_t more, const Location &location)
{
  if ((n_points += more) > Limits::points)
    throw InputError(
      location, fmt::format("the model has more than {} points, of which a straight bar has 2 and a round opening 32; "
                            "smear rows of bars into a 'Reinforcement', simplify the outlines, or model a part",
                            Limits::points));
}

Path PointReader::points(const Given given, const std::size_t fewest, const bool sets_scale)
{
  const Path path = vectors(given, Dimension::length);
  count(path.size(), given.location());
  if (path.size() < fewest)
  {
    given.refuse(fmt::format("needs at least {} points, joined by ';'", fewest));
    return {};
  }
  if (std::any_of(path.begin(), path.end(),
                  [](const SpaceVector &position) { return position.norm() > Limits::coordinate; }))
  {
    given.refuse(fmt::format("has a point beyond {:g} mm; check its unit", Limits::coordinate));
    return {};
  }
  bare_lengths.note(given.reader, given.name, path, sets_scale);
  if (model.panels.empty() && model.zones.empty())
    model.origin = path.front();
  return shifted(path, -model.origin);
}

std::vector<std::pair<std::string, SpaceVector>> Repetition::copies(const std::string &name) const
{
  if (n_steps == 0)
    return {{name, {}}};
  std::vector<std::pair<std::string, SpaceVector>> all;
  for (unsigned int i = 0; i <= n_steps; ++i)
    all.emplace_back(fmt::format("{} {}", name, i + 1), static_cast<double>(i) / n_steps * way);
  return all;
}

Form<Repetition> repetition_form()
{
  return Form<Repetition>()
    .add_optional("Repeat to", "Makes numbered copies, evenly, until the first point is here.",
                  [](Given given, Repetition &row) { row.way = row.space.point(given) - row.first_point; })
    .add("Spacing", "", "The most from one copy to the next. Required with `Repeat to`.", read_spacing);
}

Path shifted(Path path, const SpaceVector &offset)
{
  for (SpaceVector &point : path)
    point += offset;
  return path;
}
}

#include <traglast/input/contacts.h>
#include <traglast/input/read_impositions.h>
#include <traglast/input/read_parts.h>

namespace Traglast
{
namespace
{
struct LoadInput
{
  Repetition row;
  ImpositionInput imposition = {row.space};
  Load load = {};
  std::optional<Index> diaphragm = {};
  std::optional<SpaceVector> line_load = {};
  Resultant resultant = {};
  std::optional<LooseContact> loose = {};
  std::optional<NarrowPlate> narrow_plate = {};
};

void read_load_line(const Given given, LoadInput &in)
{
  if (is_imposition(given.reader) ||
      (given.reader.has("Diaphragm") && !given.reader.has_first_of(given.name, "Diaphragm")))
    return;
  in.load.location = given.location();
  in.load.line = in.row.space.points(given, 2);
  in.row.n_points = in.load.line.size();
  in.row.first_point = in.load.line.empty() ? SpaceVector() : in.load.line.front();
}

void put_on_diaphragm(const Given given, LoadInput &in)
{
  if (given.reader.has("Line"))
    return;
  const std::vector<Diaphragm> &diaphragms = in.row.space.model.diaphragms;
  std::vector<std::string> names;
  names.reserve(diaphragms.size());
  for (const Diaphragm &own : diaphragms)
    names.push_back(own.name);
  in.load.location = given.location();
  if (const Index number = in.diaphragm.emplace(given.choice(names)); number < names.size())
    in.load.line = diaphragms[number].line;
  if (given.reader.has("Line load"))
    given.reader.refuse("Line load", "needs a 'Line'; a diaphragm takes a 'Force' and a 'Moment'");
  if (given.reader.has("Repeat to"))
    given.reader.refuse("Repeat to", "needs a 'Line'");
}

void read_case(const Given given, LoadInput &in)
{
  in.load.load_case = LoadCase(given.text());
  in.load.case_location = given.location();
  if (!given.exists())
    given.refuse("must not be empty");
}

void read_line_load(const Given given, LoadInput &in)
{
  if (!is_imposition(given.reader) &&
      given.reader.has_first_of(given.name, given.reader.has("Moment") ? "Moment" : "Force"))
    in.line_load = in.row.space.vector(given, Dimension::line_load);
}

void read_moment(const Given given, LoadInput &in)
{
  in.resultant.moment = in.row.space.model.in_space ? in.row.space.vector(given, Dimension::moment)
                                                    : space_vector(0, 0, given.quantity(Dimension::moment, Range::any));
}

void read_point_of_action(const Given given, LoadInput &in)
{
  if (given.is("automatic"))
    return;
  if (in.line_load)
    given.refuse("belongs to a 'Force', not to a 'Line load'");
  else
    in.resultant.at = in.row.space.point(given);
}

const Form<LoadInput> load_form =
  Form<LoadInput>()
    .add("Line", "", "Two or more points, on the boundary or inside a panel. Required of a force.", read_load_line)
    .add_optional("Diaphragm", "Instead of a line: the diaphragm in whose plane the force and the moment act.",
                  put_on_diaphragm)
    .add(
      "Case", "live",
      "Without stages, `dead` is held and `live` grows with the load factor. Stages and combinations can use any name.",
      read_case)
    .add("Line load", "", "A force per length along the line, such as `0, -100 kN/m`.", read_line_load)
    .add_optional(
      "Force",
      "Instead of a line load: the resultant of a traction that is linear along the line. With a `Contact`, it "
      "acts on one rigid plate.",
      [](Given given, LoadInput &in) { in.resultant.force = in.row.space.vector(given, Dimension::force); })
    .add_optional("Moment",
                  "A moment of that traction or on that plate: anticlockwise in the plane, and a vector in space.",
                  read_moment)
    .add("At", "automatic", "The point at which the force acts. Automatic: the centroid of the line.",
         read_point_of_action)
    .add(contact_form("there is no plate"), &LoadInput::loose)
    .add(repetition_form(), &LoadInput::row)
    .add(narrow_plate_form(), &LoadInput::narrow_plate)
    .add(imposition_form(), &LoadInput::imposition)
    .add(source_parameter())
    .of_kind("Load");

Action action_of(const LoadInput &in, const bool names_contact)
{
  if (in.line_load)
    return LineLoad{*in.line_load};
  if (in.diaphragm)
    return DiaphragmForce{in.resultant, *in.diaphragm};
  if (in.loose || names_contact)
    return PlateForce{in.resultant, in.loose};
  return SpreadForce{in.resultant};
}

void check_loose_plate(SectionReader &reader, const Load &load, const LooseContact &loose)
{
  const char *parameter = reader.has("Contact") ? "Contact" : "Friction";
  if (!load.has_plate())
    return reader.refuse(parameter, "belongs to a 'Force' on a 'Line'");
  require_straight_contact(reader, load.line);
  const auto [force, moment, at] = load.given_resultant().value();
  const SpaceVector along = unit(load.line.back() - load.line.front());
  if (loose.is_pad && (at || moment.norm() > 0))
    reader.refuse(parameter, "presses evenly, and so takes no 'Moment' and no 'At'");
  else if ((loose.is_pad ? reader.has("Friction") : loose.friction == 0) &&
           std::abs(force * along) > loose.friction * cross(force, along).norm() + 1e-9 * force.norm())
    reader.refuse("Friction", "is too little for the force along the line, so the load slides off");
}
}

void read_load(Section &section, PointReader &space, Faults &faults)
{
  SectionReader reader(section, "Load", faults);
  LoadInput in{{space}};
  load_form.read(reader, in);
  if (is_imposition(reader))
  {
    for (const char *name : {"Line", "Diaphragm", "Line load", "Force", "Moment", "Contact", "Friction", "Repeat to"})
      if (reader.has(name))
        reader.refuse(name, "belongs to a force, which needs a 'Load' of its own");
    space.model.impositions.push_back(
      {reader.name(), in.load.load_case, in.load.case_location, in.imposition.action()});
    return reader.record_values();
  }
  in.load.action = action_of(in, reader.has("Contact"));
  in.load.narrow_plate = in.narrow_plate;
  if (in.loose && !in.load.line.empty())
    check_loose_plate(reader, in.load, *in.loose);
  for (const auto &[name, offset] : in.row.copies(reader.name()))
    space.model.loads.emplace_back(in.load.shifted(offset)).name = name;
  reader.record_values();
}
}

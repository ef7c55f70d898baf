#include <traglast/input/contacts.h>
#include <traglast/input/read_parts.h>

namespace Traglast
{
namespace
{
struct SupportInput
{
  PointReader &space;
  Path line = {};
  SupportType type = SupportType::fixed;
  std::optional<LooseContact> loose = {};
  std::optional<NarrowPlate> narrow_plate = {};
  std::optional<double> stiffness = {};
  std::optional<double> capacity = {};
};

const Form<SupportInput> support_form =
  Form<SupportInput>()
    .add("Line", "", "Two or more points, on the boundary or inside a panel. Required.",
         [](Given given, SupportInput &in) { in.line = in.space.points(given, 2); })
    .add("Type", "",
         "`pin` or `roller`: a rigid plate that turns about its middle; a roller also slides. `fixed`, `symmetry` or "
         "`shear`: holds all velocities on the line, the one across it, or the one along it. Required.",
         [](Given given, SupportInput &in) {
           in.type = static_cast<SupportType>(given.choice({"pin", "roller", "fixed", "symmetry", "shear"}));
         })
    .add(contact_form("a `pin` or `roller` on an edge is loose, and any other support is bonded"), &SupportInput::loose)
    .add(narrow_plate_form(), &SupportInput::narrow_plate)
    .add_optional(
      "Stiffness",
      "Of the whole support across its line, such as `50 kN/mm`. A `fixed` one is then [loose ground](ground.md).",
      [](Given given, SupportInput &in) { in.stiffness = given.quantity(Dimension::line_load); })
    .add_optional("Capacity", "The most force across its line, as a design value. The same holds.",
                  [](Given given, SupportInput &in) { in.capacity = given.quantity(Dimension::force); })
    .add(source_parameter())
    .of_kind("Support");

struct DiaphragmInput
{
  PointReader &space;
  Diaphragm diaphragm = {};
};

void read_closed_line(const Given given, DiaphragmInput &in)
{
  if (given.reader.has("Line"))
    return;
  in.diaphragm = {given.reader.name(), given.location(), in.space.points(given, 3)};
  if (Path &line = in.diaphragm.line; !line.empty() && line.front() != line.back())
    line.push_back(line.front());
}

const Form<DiaphragmInput> diaphragm_form =
  Form<DiaphragmInput>()
    .add("Line", "",
         "Points in one plane. The diaphragm holds the concrete along this line. A straight one stands at right "
         "angles to its panel.",
         [](Given given, DiaphragmInput &in)
         {
           if (given.reader.has_first_of(given.name, "Outline"))
             in.diaphragm = {given.reader.name(), given.location(), in.space.points(given, 2)};
         })
    .add_optional("Outline", "Instead of a line: the corners of a closed one.", read_closed_line)
    .add(source_parameter())
    .of_kind("Diaphragm");
}

void read_support(Section &section, PointReader &space, Faults &faults)
{
  SectionReader reader(section, "Support", faults);
  SupportInput in{space};
  support_form.read(reader, in);
  Support &support =
    space.model.supports.emplace_back(Support{reader.name(), reader.location_of("Line"), in.line, in.type,
                                              in.narrow_plate, in.loose, false, in.stiffness, in.capacity});
  if (const char *giving = support.stiffness ? "Stiffness" : "Capacity"; support.gives() && !support.is_plate())
  {
    if (support.type != SupportType::fixed)
      reader.refuse(giving, "belongs to a 'pin', a 'roller' or a 'fixed' line");
    else if (!support.loose && reader.has("Contact"))
      reader.refuse(giving,
                    "makes a 'fixed' line ground, which cannot be bonded; for a pile that can pull, use a 'pin'");
    else if (!support.loose)
      support.loose = usual_loose_contact;
  }
  support.is_bonded_unasked = support.is_plate() && !support.loose && !reader.has("Contact");
  if (support.loose)
    require_straight_contact(reader, support.line);
  if (support.loose && !support.is_plate() && support.type != SupportType::fixed)
    reader.refuse("Type", "must be 'pin', 'roller' or 'fixed', since the support is not bonded");
  reader.record_values();
}

void read_diaphragm(Section &section, PointReader &space, Faults &faults)
{
  space.model.diaphragms.push_back(diaphragm_form.read(section, faults, {space}).diaphragm);
}
}

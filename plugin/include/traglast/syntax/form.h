#pragma once

#include <traglast/syntax/section_reader.h>

namespace Traglast
{
/// One parameter of a subsection that is being read. Its getters are those of the reader.
struct Given
{
  SectionReader &reader;
  const std::string &name;

  bool exists() const { return reader.has(name); }
  bool is(const std::string &word) const { return reader.is(name, word); }
  std::string text() const { return reader.text(name); }
  Location location() const { return reader.location_of(name); }
  double quantity(const Dimension dimension, const Range range = Range::positive) const
  {
    return reader.quantity(name, dimension, range);
  }
  std::optional<double> quantity_unless(const std::string &word, const Dimension dimension) const
  {
    return reader.quantity_unless(name, word, dimension);
  }
  std::size_t count() const { return reader.count(name); }
  bool flag() const { return reader.flag(name); }
  std::size_t choice(const std::vector<std::string> &words) const { return reader.choice(name, words); }
  void refuse(const std::string &cause) const { reader.refuse(name, cause); }
};

/// The parameters of a subsection. Each has its name, its default, its line of the manual and the way in which it
/// fills a `Target` in one place. They are read in their order, which is also that of the files that the program
/// writes. Checkpoints know their input by such a text, so the order of released parameters must stay.
template <typename Target>
class Form
{
public:
  using Reading = std::function<void(Given, Target &)>;

  /// Is always read. If it has no default, a getter requires it.
  Form &add(const std::string &name, const std::string &default_value, const std::string &documentation,
            const Reading &reading)
  {
    declared.push_back({name, default_value, documentation});
    readings.push_back([name, reading](SectionReader &reader, Target &target) { reading({reader, name}, target); });
    return *this;
  }

  /// Is read only if it has a value.
  Form &add_optional(const std::string &name, const std::string &documentation, const Reading &reading)
  {
    return add(name, "", documentation,
               [reading](const Given given, Target &target)
               {
                 if (given.exists())
                   reading(given, target);
               });
  }

  /// Parameters that several kinds share, and that fill a member of the target.
  template <typename Part>
  Form &add(const Form<Part> &shared, Part Target::*part)
  {
    declared.insert(declared.end(), shared.parameters().begin(), shared.parameters().end());
    readings.push_back([shared, part](SectionReader &reader, Target &target) { shared.read(reader, target.*part); });
    return *this;
  }

  /// A parameter that has done its work before the subsection is read.
  Form &add(const DeclaredParameter &spent)
  {
    declared.push_back(spent);
    return *this;
  }

  /// Makes these the parameters of a kind of subsection.
  Form of_kind(const std::string &name)
  {
    kind = name;
    register_parameters(kind, [form = *this](dealii::ParameterHandler &handler) { form.declare_in(handler); });
    return *this;
  }

  const std::vector<DeclaredParameter> &parameters() const { return declared; }

  void declare_in(dealii::ParameterHandler &handler) const
  {
    for (const DeclaredParameter &own : declared)
      declare(handler, own.name, own.value, own.documentation);
  }

  void read(SectionReader &reader, Target &target) const
  {
    for (const std::function<void(SectionReader &, Target &)> &reading : readings)
      reading(reader, target);
  }

  /// Reads a subsection of the form's kind, and fills its defaults in.
  Target read(Section &section, Faults &faults, Target target = {}) const
  {
    SectionReader reader(section, kind, faults);
    read(reader, target);
    reader.record_values();
    return target;
  }

private:
  std::string kind;
  std::vector<DeclaredParameter> declared;
  std::vector<std::function<void(SectionReader &, Target &)>> readings;
};
}

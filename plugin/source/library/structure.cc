#include <traglast/analysis/warnings.h>
#include <traglast/bounds/timely_mesh.h>
#include <traglast/input/import.h>
#include <traglast/library/internals.h>
#include <traglast/migration/parameter_files.h>
#include <traglast/syntax/text_file.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

namespace Traglast
{
namespace
{
std::vector<Section>::iterator with_heading(Section &parent, const std::string &heading)
{
  return std::find_if(parent.children.begin(), parent.children.end(),
                      [&heading](const Section &child) { return boost::iequals(child.heading, heading); });
}
}

Section &Internals::edit(Structure &structure)
{
  if (structure.data.use_count() > 1)
    structure.data = std::make_shared<Structure::Data>(*structure.data);
  return structure.data->input;
}

Structure::Value::Value(const std::vector<Value> &parts)
{
  const bool has_rows =
    std::any_of(parts.begin(), parts.end(), [](const Value &part) { return boost::contains(part.text, ","); });
  for (const Value &part : parts)
    text += (&part == parts.data() ? "" : has_rows ? "; " : ", ") + part.text;
}

std::string Structure::Value::spelt(const double number) { return fmt::to_string(number); }

Structure::Structure() : data(std::make_shared<Data>(Data{{"", {"structure", 0}, {}, {}}})) {}

Structure Structure::from_file(const std::filesystem::path &file)
{
  return from_text(read_bytes(file, {file.string(), 0}), file.string());
}

Structure Structure::from_text(const std::string &text, const std::string &name)
{
  Structure structure;
  Faults faults;
  Section &input = structure.data->input = scan_text(text, name, faults);
  migrate(input);
  anchor_geometry_file(input);
  // A text with faults of syntax is still read, so that its other faults are told with them.
  if (!faults.empty() && !input.children.empty())
    faults.attempt([&input] { checked_mesh(input); });
  faults.refuse_if_any();
  return structure;
}

Structure &Structure::add(const std::string &path, const std::vector<std::pair<std::string, Value>> &parameters)
{
  std::string heading = path;
  Section &parent = descend(Internals::edit(*this), heading);
  if (with_heading(parent, heading) != parent.children.end())
    throw InputError({path, 0}, fmt::format("the name '{}' is already used; rename one", heading));
  Section &section = parent.children.emplace_back(Section{heading, {path, 0}, {}, {}});
  for (const auto &[name, value] : parameters)
    set_parameter(section, name, value.text, {fmt::format("{}/{}", path, name), 0});
  return *this;
}

Structure &Structure::set(const std::string &path, const Value &value)
{
  set_parameter(Internals::edit(*this), path, value.text, {path, 0});
  return *this;
}

Structure &Structure::remove(const std::string &path)
{
  std::string name = path;
  Section &parent = descend(Internals::edit(*this), name);
  if (const std::vector<Section>::iterator child = with_heading(parent, name); child != parent.children.end())
    parent.children.erase(child);
  else if (parent.find(name) != nullptr)
    parent.set(name, "");
  else
    throw InputError({path, 0}, fmt::format("there is no '{}' to remove", name));
  return *this;
}

std::optional<std::string> Structure::get(const std::string &path) const
{
  std::string name = path;
  Section &parent = descend(data->input, name);
  if (const Entry *entry = parent.find(name))
    return entry->value;
  return with_heading(parent, name) != parent.children.end() ? std::optional<std::string>("") : std::nullopt;
}

std::string Structure::text() const { return to_text(data->input); }

std::vector<std::string> Structure::check() const
{
  const Mesh mesh = checked_mesh(data->input);
  Sentences remarks = warnings_of(mesh.model());
  remarks.insert(remarks.begin(), mesh.model().notes.begin(), mesh.model().notes.end());
  return texts_of(remarks);
}

Mesh checked_mesh(Section input)
{
  if (const Budget clock; input.child("Study") == nullptr)
    return first_mesh_in_time(read_job(input).model, clock);
  const Study study(input);
  Faults faults;
  for (std::size_t r = 0; r < study.table().rows.size() && !study.single_row(); ++r)
    try
    {
      read_job(study.input_of(r));
    }
    catch (const InputError &error)
    {
      faults.add(study.table().rows[r].location, fmt::format("row {} is refused: {}", r + 1, error.what()));
    }
  faults.refuse_if_any();
  return checked_mesh(study.input_of(study.single_row().value_or(0)));
}
}

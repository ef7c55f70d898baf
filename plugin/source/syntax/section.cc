#include <traglast/syntax/section.h>
#include <traglast/syntax/statements.h>
#include <traglast/syntax/text_file.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

#include <algorithm>
#include <map>

namespace Traglast
{
namespace
{
class Scanner
{
public:
  Scanner(const std::string &file_name, Faults &faults) : open{Section{"", {file_name, 1}, {}, {}}}, faults(faults) {}

  void scan(const std::string &bytes, const std::string &file_name)
  {
    if ((n_bytes += bytes.size()) > Limits::text_bytes)
      throw InputError({file_name, 1},
                       fmt::format("with its includes the input is larger than {} MB", Limits::text_bytes >> 20U));
    const std::string text = decode_text(bytes, file_name);
    open.front().first_lines[file_name] = text.substr(0, text.find('\n'));
    for_each_statement(text, file_name,
                       [this](const std::string &statement, const Location &location) { take(statement, location); });
  }

  /// Where the `end` lines do not match, all that follows would be misread.
  Section finish()
  {
    if (open.size() > 1)
      faults.add(open.back().location, fmt::format("'subsection {}' has no 'end'", open.back().heading));
    if (open.size() > 1 || has_lost_its_way)
      faults.refuse_if_any();
    return std::move(open.front());
  }

private:
  void take(const std::string &statement, const Location &location)
  {
    if (statement.size() > Limits::statement_bytes)
      throw InputError(location, fmt::format("this line is longer than {} MB", Limits::statement_bytes >> 20U));
    const std::size_t space = statement.find(' ');
    const std::string keyword = boost::to_lower_copy(statement.substr(0, space));
    const std::string rest = space == std::string::npos ? "" : statement.substr(space + 1);
    if (keyword == "set")
      set(rest, location);
    else if (keyword == "subsection")
      enter(rest, location);
    else if (keyword == "end")
      leave(rest, location);
    else if (keyword == "include")
      include(rest, location);
    else
      faults.add(location, "a line begins with 'set', 'subsection', 'end' or 'include'");
  }

  void set(const std::string &assignment, const Location &location)
  {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string::npos)
      return faults.add(location, "the '=' is missing; write 'set Name = value'");
    const Entry entry{tidy(assignment.substr(0, equals)), tidy(assignment.substr(equals + 1)), location};
    std::vector<Entry> &entries = open.back().entries;
    if (const Entry *earlier = open.back().find(entry.name))
    {
      if (earlier->location.file == location.file)
        return faults.add(location,
                          fmt::format("'{}' is already set in line {}; keep one", entry.name, earlier->location.line));
      entries.erase(entries.begin() + (earlier - entries.data()));
    }
    if (entries.size() >= Limits::parameters_of_a_subsection)
      throw InputError(location, "this subsection has too many parameters; is a 'subsection' line missing?");
    entries.push_back(entry);
  }

  /// A file may reopen a subsection of a file that it includes, but not one of its own.
  void enter(const std::string &heading, const Location &location)
  {
    if (open.size() > Limits::nested_subsections)
      throw InputError(location, "subsections are nested too deeply; is an 'end' missing?");
    if (++n_subsections > Limits::subsections)
      throw InputError(location, fmt::format("the input has more than {} subsections", Limits::subsections));
    if (heading.empty())
      faults.add(location, "the subsection has no name");
    std::vector<Section> &siblings = open.back().children;
    std::size_t place =
      place_of_heading.emplace(std::pair(places, boost::to_lower_copy(heading)), siblings.size()).first->second;
    if (place < siblings.size() && siblings[place].location.file == location.file)
    {
      faults.add(location, fmt::format("the name '{}' is already used in line {}; rename one", heading,
                                       siblings[place].location.line));
      place = siblings.size();
    }
    if (place == siblings.size())
      siblings.push_back({heading, location, {}, {}});
    places.push_back(place);
    Section entered = std::move(siblings[place]);
    open.push_back(std::move(entered));
  }

  void leave(const std::string &rest, const Location &location)
  {
    if (!rest.empty())
      faults.add(location, "text follows 'end'; put it on a line of its own, or behind '#'");
    has_lost_its_way = has_lost_its_way || open.size() == 1;
    if (open.size() == 1)
      return faults.add(location, "this 'end' closes no subsection");
    open[open.size() - 2].children[places.back()] = std::move(open.back());
    open.pop_back();
    places.pop_back();
  }

  void include(const std::string &name, const Location &location)
  {
    if (++n_includes > Limits::includes)
      throw InputError(location,
                       fmt::format("more than {} files are included; does one include itself?", Limits::includes));
    const std::filesystem::path file = resolve(location, boost::trim_copy_if(name, boost::is_any_of("\"")));
    scan(read_bytes(file, location), file.string());
  }

  std::vector<Section> open;
  /// Where each open subsection stands among its parent's children.
  std::vector<std::size_t> places;
  std::map<std::pair<std::vector<std::size_t>, std::string>, std::size_t> place_of_heading;
  std::size_t n_includes = 0;
  std::size_t n_subsections = 0;
  std::size_t n_bytes = 0;
  bool has_lost_its_way = false;
  Faults &faults;
};

void print(const Section &section, const std::string &indent, std::string &text)
{
  std::size_t width = 0;
  for (const Entry &entry : section.entries)
    width = std::max(width, entry.name.size());
  const auto escaped = [](const std::string &words) { return boost::replace_all_copy(words, "#", "\\#"); };
  for (const Entry &entry : section.entries)
    text +=
      boost::trim_right_copy(fmt::format("{}set {:{}} = {}", indent, entry.name, width, escaped(entry.value))) + "\n";
  for (const Section &child : section.children)
  {
    text += fmt::format("{}{}subsection {}\n", indent.empty() ? "\n" : "", indent, escaped(child.heading));
    print(child, indent + "  ", text);
    text += indent + "end\n";
  }
}
}

std::string Section::kind() const { return heading.substr(0, heading.find(' ')); }

std::string Section::name() const
{
  const std::size_t space = heading.find(' ');
  return space == std::string::npos ? "" : heading.substr(space + 1);
}

const Entry *Section::find(const std::string &entry_name) const
{
  for (const Entry &entry : entries)
    if (boost::iequals(entry.name, entry_name))
      return &entry;
  return nullptr;
}

std::vector<Section *> Section::children_of(const std::string &child_kind)
{
  std::vector<Section *> found;
  for (Section &candidate : children)
    if (boost::iequals(candidate.kind(), child_kind))
      found.push_back(&candidate);
  return found;
}

Section *Section::child(const std::string &child_kind)
{
  const std::vector<Section *> found = children_of(child_kind);
  return found.empty() ? nullptr : found.front();
}

void Section::remove_children(const std::string &child_kind)
{
  children.erase(std::remove_if(children.begin(), children.end(),
                                [&](const Section &own) { return boost::iequals(own.kind(), child_kind); }),
                 children.end());
}

void Section::set(const std::string &entry_name, const std::string &value)
{
  const Entry *earlier = find(entry_name);
  const std::ptrdiff_t place =
    earlier != nullptr ? earlier - entries.data() : static_cast<std::ptrdiff_t>(entries.size());
  if (earlier != nullptr)
    entries.erase(entries.begin() + place);
  if (!value.empty())
    entries.insert(entries.begin() + place, {entry_name, value, location});
}

Section scan_text(const std::string &text, const std::string &file_name, Faults &faults)
{
  Scanner scanner(file_name, faults);
  if (!faults.attempt([&] { scanner.scan(text, file_name); }))
    faults.refuse_if_any();
  return scanner.finish();
}

Section scan_text(const std::string &text, const std::string &file_name)
{
  Faults faults;
  Section root = scan_text(text, file_name, faults);
  faults.refuse_if_any();
  return root;
}

Section scan_file(const std::filesystem::path &file)
{
  return scan_text(read_bytes(file, {file.string(), 0}), file.string());
}

Section &descend(Section &root, std::string &path)
{
  path = boost::replace_all_copy(boost::replace_all_copy(tidy(path), " /", "/"), "/ ", "/");
  // A name may hold a slash itself, so the longest heading that fits is taken.
  Section *found = nullptr;
  for (Section &child : root.children)
    if (boost::istarts_with(path, child.heading + "/") &&
        (found == nullptr || child.heading.size() > found->heading.size()))
      found = &child;
  return found != nullptr ? descend(*found, path.erase(0, found->heading.size() + 1)) : root;
}

void set_parameter(Section &root, std::string path, const std::string &value, const Location &location)
{
  Section *section = &descend(root, path);
  for (std::size_t depth = 0; path.find('/') != std::string::npos; ++depth)
  {
    if (depth > Limits::nested_subsections)
      throw InputError(location, "subsections are nested too deeply");
    section = &section->children.emplace_back(Section{path.substr(0, path.find('/')), location, {}, {}});
    path.erase(0, section->heading.size() + 1);
  }
  section->set(path, "");
  section->entries.push_back({path, tidy(value), location});
}

void apply_setting(Section &root, const std::string &setting)
{
  const Location location{fmt::format("--set \"{}\"", setting), 0};
  const std::size_t equals = setting.find('=');
  if (equals == std::string::npos)
    throw InputError(location, "the '=' is missing; write \"Subsection/Parameter = value\"");
  set_parameter(root, setting.substr(0, equals), setting.substr(equals + 1), location);
}

Section without_defaults(Section section)
{
  section.entries.erase(
    std::remove_if(section.entries.begin(), section.entries.end(), [](const Entry &entry) { return entry.is_default; }),
    section.entries.end());
  for (Section &child : section.children)
    child = without_defaults(std::move(child));
  return section;
}

std::string identity_of(const Section &input) { return "# format 2\n" + to_text(without_defaults(input)); }

std::string to_text(const Section &root)
{
  std::string text;
  print(root, "", text);
  return text;
}
}

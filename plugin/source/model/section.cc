#include <traglast/model/section.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

#include <algorithm>
#include <fstream>
#include <sstream>

namespace Traglast
{
namespace
{
constexpr std::uintmax_t most_bytes = 16U << 20U;
constexpr std::size_t deepest_nesting = 8;
constexpr unsigned int most_includes = 100;

/// Single plain spaces between words, none at the ends, and plain minus signs.
std::string tidy(std::string text)
{
  boost::replace_all(text, "\u00a0", " ");
  boost::replace_all(text, "\u2212", "-");
  std::string result;
  std::istringstream words(text);
  for (std::string word; words >> word;)
    result += (result.empty() ? "" : " ") + word;
  return result;
}

std::string without_comment(const std::string &line)
{
  std::string result;
  for (std::size_t i = 0; i < line.size() && line[i] != '#'; ++i)
    result += line.compare(i, 2, "\\#") == 0 ? line[++i] : line[i];
  return result;
}

std::string read_text(const std::filesystem::path &file, const Location &named_at)
{
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(file, error);
  std::ifstream stream;
  if (!error)
    stream.open(file, std::ios::binary);
  if (!stream.is_open())
    throw InputError(named_at,
                     fmt::format("cannot read '{}': {}", file.string(), error ? error.message() : "permission denied"));
  if (size > most_bytes)
    throw InputError(
      named_at, fmt::format("'{}' is larger than {} MB; is it a parameter file?", file.string(), most_bytes >> 20U));
  return {std::istreambuf_iterator<char>(stream), std::istreambuf_iterator<char>()};
}

class Scanner
{
public:
  explicit Scanner(const std::string &file_name) : open{Section{"", {file_name, 1}, {}, {}}} {}

  void scan(std::string text, const std::string &file_name)
  {
    if (text.find('\0') != std::string::npos)
      throw InputError({file_name, 1}, "this is not plain text; save it as UTF-8");
    if (boost::starts_with(text, "\xef\xbb\xbf"))
      text.erase(0, 3);
    std::istringstream lines(text);
    unsigned int number = 0;
    for (std::string line; std::getline(lines, line);)
    {
      const Location location{file_name, ++number};
      std::string statement = tidy(without_comment(line));
      while (boost::ends_with(statement, "\\") && std::getline(lines, line))
      {
        ++number;
        statement.pop_back();
        statement += tidy(without_comment(line));
      }
      if (!statement.empty())
        take(tidy(statement), location);
    }
  }

  Section finish()
  {
    if (open.size() > 1)
      faults.add(open.back().location, fmt::format("'subsection {}' has no 'end'", open.back().heading));
    faults.refuse_if_any();
    return std::move(open.front());
  }

private:
  void take(const std::string &statement, const Location &location)
  {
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
    entries.push_back(entry);
  }

  /// A file may reopen a subsection of a file that it includes, but not one of its own.
  void enter(const std::string &heading, const Location &location)
  {
    if (open.size() > deepest_nesting)
      throw InputError(location, "subsections are nested too deeply; is an 'end' missing?");
    if (heading.empty())
      faults.add(location, "the subsection has no name");
    std::vector<Section> &siblings = open.back().children;
    std::size_t place = 0;
    while (place < siblings.size() && !boost::iequals(siblings[place].heading, heading))
      ++place;
    if (place == siblings.size())
      siblings.push_back({heading, location, {}, {}});
    else if (siblings[place].location.file == location.file)
      faults.add(location, fmt::format("the name '{}' is already used in line {}; rename one", heading,
                                       siblings[place].location.line));
    places.push_back(place);
    Section entered = std::move(siblings[place]);
    open.push_back(std::move(entered));
  }

  void leave(const std::string &rest, const Location &location)
  {
    if (!rest.empty())
      faults.add(location, "text follows 'end'; put it on a line of its own, or behind '#'");
    if (open.size() == 1)
      return faults.add(location, "this 'end' closes no subsection");
    open[open.size() - 2].children[places.back()] = std::move(open.back());
    open.pop_back();
    places.pop_back();
  }

  void include(const std::string &name, const Location &location)
  {
    if (++n_includes > most_includes)
      throw InputError(location,
                       fmt::format("more than {} files are included; does one include itself?", most_includes));
    const std::filesystem::path file = std::filesystem::path(location.file).parent_path() / name;
    scan(read_text(file, location), file.lexically_normal().string());
  }

  std::vector<Section> open;
  /// Where each open subsection stands among its parent's children.
  std::vector<std::size_t> places;
  unsigned int n_includes = 0;
  Faults faults;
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

Section scan_text(const std::string &text, const std::string &file_name)
{
  Scanner scanner(file_name);
  scanner.scan(text, file_name);
  return scanner.finish();
}

Section scan_file(const std::filesystem::path &file)
{
  return scan_text(read_text(file, {file.string(), 0}), file.string());
}

void apply_setting(Section &root, const std::string &setting)
{
  const Location location{fmt::format("--set \"{}\"", setting), 0};
  const std::size_t equals = setting.find('=');
  if (equals == std::string::npos)
    throw InputError(location, "the '=' is missing; write \"Subsection/Parameter = value\"");
  std::string path = tidy(setting.substr(0, equals));
  boost::replace_all(path, " /", "/");
  boost::replace_all(path, "/ ", "/");

  // A name may hold a slash itself, so existing headings are tried first.
  Section *section = &root;
  while (path.find('/') != std::string::npos)
  {
    Section *found = nullptr;
    for (Section &child : section->children)
      if (boost::istarts_with(path, child.heading + "/") &&
          (found == nullptr || child.heading.size() > found->heading.size()))
        found = &child;
    section = found != nullptr
                ? found
                : &section->children.emplace_back(Section{path.substr(0, path.find('/')), location, {}, {}});
    path.erase(0, section->heading.size() + 1);
  }
  if (const Entry *earlier = section->find(path))
    section->entries.erase(section->entries.begin() + (earlier - section->entries.data()));
  section->entries.push_back({path, tidy(setting.substr(equals + 1)), location});
}

std::string to_text(const Section &root)
{
  std::string text;
  print(root, "", text);
  return text;
}
}

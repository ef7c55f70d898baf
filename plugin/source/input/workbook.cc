#include <traglast/input/table.h>
#include <traglast/syntax/text_file.h>

#include <fmt/format.h>
#include <zip.h>
#include <boost/algorithm/string.hpp>
#include <pugixml.hpp>

#include <charconv>

namespace Traglast
{
namespace
{
/// Writers choose the prefixes of XML's namespaces freely.
bool is_named(const char *qualified, const std::string_view name)
{
  const std::string_view whole = qualified;
  return whole.substr(whole.find(':') + 1) == name;
}

std::string attribute_of(const pugi::xml_node &node, const std::string_view name)
{
  for (const pugi::xml_attribute &attribute : node.attributes())
    if (is_named(attribute.name(), name))
      return attribute.value();
  return "";
}

std::size_t count_in(const pugi::xml_node &node, const std::string_view name, std::size_t otherwise)
{
  const std::string text = attribute_of(node, name);
  std::from_chars(text.data(), text.data() + text.size(), otherwise);
  return otherwise;
}

/// The elements of a name below a node, but not within each other.
std::vector<pugi::xml_node> elements_in(const pugi::xml_node &root, const std::function<bool(const char *)> &is_wanted)
{
  std::vector<pugi::xml_node> found;
  for (pugi::xml_node node = root.first_child(); !node.empty() && node != root;)
  {
    const bool is_hit = is_wanted(node.name());
    if (is_hit)
      found.push_back(node);
    if (!is_hit && !node.first_child().empty() && !is_named(node.name(), "annotation") && !is_named(node.name(), "rPh"))
    {
      node = node.first_child();
      continue;
    }
    while (node != root && node.next_sibling().empty())
      node = node.parent();
    node = node == root ? root : node.next_sibling();
  }
  return found;
}

std::vector<pugi::xml_node> elements_in(const pugi::xml_node &root, const std::string_view name)
{
  return elements_in(root, [name](const char *own) { return is_named(own, name); });
}

std::string text_in(const pugi::xml_node &node)
{
  std::string text;
  for (const pugi::xml_node &piece :
       elements_in(node, [](const char *own) { return *own == '\0' || is_named(own, "s"); }))
    text += piece.type() == pugi::node_element ? " " : piece.value();
  return text;
}

/// With the 15 digits that a spreadsheet shows.
std::string shown_number(const std::string &text, const bool is_per_cent)
{
  double value = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc())
    return text;
  return fmt::format("{:.15g}{}", is_per_cent ? 100 * value : value, is_per_cent ? " %" : "");
}

struct WorkbookCell
{
  enum Kind
  {
    words,
    number,
    date,
    error,
    /// A formula that no spreadsheet has worked out.
    unsaved
  };

  std::string text;
  Kind kind = words;

  bool is_empty() const { return text.empty() && kind != unsaved; }

  std::string flaw() const
  {
    if (kind == date)
      return "is a date or a time, as a spreadsheet makes of '1.5' or '4-20'; format it as a number or as text, and "
             "type it again";
    return kind == error ? fmt::format("has the error {}; mend its formula", text)
                         : "is a formula without a saved value; open the workbook in a spreadsheet, and save it";
  }
};

WorkbookCell open_document_cell(const pugi::xml_node &cell)
{
  // LibreOffice marks an error by a second attribute of this name, in its own namespace.
  const bool is_error = std::any_of(cell.attributes_begin(), cell.attributes_end(),
                                    [](const pugi::xml_attribute &own) {
                                      return is_named(own.name(), "value-type") && own.value() == std::string("error");
                                    });
  const std::string type = attribute_of(cell, "value-type");
  const std::string text = tidy(text_in(cell));
  const bool has_formula = !attribute_of(cell, "formula").empty();
  if (is_error || (has_formula && (boost::starts_with(text, "#") || boost::starts_with(text, "Err:"))))
    return {text, WorkbookCell::error};
  if (type == "date" || type == "time")
    return {text.empty() ? attribute_of(cell, type + "-value") : text, WorkbookCell::date};
  const std::string value = attribute_of(cell, type == "boolean" ? "boolean-value" : "value");
  if (has_formula && type != "string" && value.empty() && text.empty())
    return {"", WorkbookCell::unsaved};
  if (type == "float" || type == "percentage" || type == "currency")
    return {shown_number(value, type == "percentage"), WorkbookCell::number};
  return {type == "boolean" ? value : text};
}

enum class NumberFormat
{
  plain,
  per_cent,
  date
};

/// Of a format code of ECMA-376, 18.8.31. What is quoted, escaped or in square brackets is only text.
NumberFormat format_of(const std::string &code)
{
  std::string signs;
  for (std::size_t i = 0; i < code.size(); ++i)
    if (code[i] == '"' || code[i] == '[')
      i = std::min(code.find(code[i] == '"' ? '"' : ']', i + 1), code.size());
    else if (code[i] == '\\' || code[i] == '_' || code[i] == '*')
      ++i;
    else
      signs += code[i];
  if (boost::contains(signs, "%"))
    return NumberFormat::per_cent;
  return signs.find_first_of("dmyhsDMYHS") != std::string::npos && signs.find_first_of("#?") == std::string::npos &&
             !boost::istarts_with(signs, "standard") && !boost::starts_with(signs, "0")
           ? NumberFormat::date
           : NumberFormat::plain;
}

WorkbookCell office_cell(const pugi::xml_node &cell, const std::vector<std::string> &shared, const NumberFormat format)
{
  const std::string type = attribute_of(cell, "t");
  const std::vector<pugi::xml_node> values = elements_in(cell, type == "inlineStr" ? "is" : "v");
  const std::string text = values.empty() ? "" : tidy(text_in(values.front()));
  if (text.empty())
    return {"", !elements_in(cell, "f").empty() && (type != "str" || values.empty()) ? WorkbookCell::unsaved
                                                                                     : WorkbookCell::words};
  if (std::size_t number = 0;
      type == "s" && std::from_chars(text.data(), text.data() + text.size(), number).ec == std::errc())
    return {number < shared.size() ? shared[number] : ""};
  if (type == "b")
    return {text == "1" ? "true" : "false"};
  if (type == "e" || type == "d")
    return {text, type == "e" ? WorkbookCell::error : WorkbookCell::date};
  if (type.empty() || type == "n")
    return {shown_number(text, format == NumberFormat::per_cent),
            format == NumberFormat::date ? WorkbookCell::date : WorkbookCell::number};
  return {text};
}

class WorkbookReader
{
public:
  WorkbookReader(const std::string &bytes, const std::string &file_name)
    : file_name(file_name), archive(nullptr, zip_discard)
  {
    zip_source_t *source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    archive.reset(source != nullptr ? zip_open_from_source(source, ZIP_RDONLY, nullptr) : nullptr);
    if (!archive)
    {
      zip_source_free(source);
      refuse("the workbook is damaged; save it again");
    }
  }

  std::vector<Worksheet> read()
  {
    if (has("content.xml"))
      read_open_document();
    else
      read_office_xml();
    return std::move(sheets);
  }

private:
  [[noreturn]] void refuse(const std::string &cause) const { throw InputError({file_name, 1}, cause); }

  bool has(const std::string &name) const { return zip_name_locate(archive.get(), name.c_str(), ZIP_FL_NOCASE) >= 0; }

  /// The size that the archive claims is not trusted.
  pugi::xml_document part(const std::string &name)
  {
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t *)> file(zip_fopen(archive.get(), name.c_str(), ZIP_FL_NOCASE),
                                                                  zip_fclose);
    std::string text;
    std::array<char, 1U << 16U> piece = {};
    zip_int64_t n_read = file ? 1 : -1;
    while (n_read > 0 && (n_read = zip_fread(file.get(), piece.data(), piece.size())) > 0)
    {
      if ((n_bytes += static_cast<std::size_t>(n_read)) > Limits::unpacked_bytes)
        refuse(fmt::format("unpacked, the workbook is larger than {} MB; save the table alone",
                           Limits::unpacked_bytes >> 20U));
      text.append(piece.data(), static_cast<std::size_t>(n_read));
    }
    pugi::xml_document document;
    if (n_read < 0 || !document.load_buffer(text.data(), text.size(), pugi::parse_default | pugi::parse_ws_pcdata))
      refuse(fmt::format(
        "the part '{}' of the workbook is missing, damaged or locked; save it as .xlsx or .ods, with no password",
        name));
    return document;
  }

  /// Cells come row by row, and those that are empty cost nothing.
  void put(const std::size_t line, const std::size_t column, const WorkbookCell &cell, const bool is_hidden)
  {
    const std::string &text = cell.text;
    std::vector<Table::Row> &rows = sheets.back().rows;
    if (rows.empty() || rows.back().location.line != line)
      rows.push_back({{file_name, static_cast<unsigned int>(line)},
                      {},
                      is_hidden ? "the row is hidden, so it may not be meant; show it, or delete it" : ""});
    std::vector<std::string> &cells = rows.back().cells;
    if (column >= Limits::table_columns ||
        (n_cells += std::max(column, cells.size()) + 1 - cells.size()) > Limits::table_cells ||
        (n_letters += text.size()) > Limits::unpacked_bytes)
      refuse(fmt::format("the workbook has more than {} columns, {} cells or {} MB of text", Limits::table_columns,
                         Limits::table_cells, Limits::unpacked_bytes >> 20U));
    cells.resize(std::max(column + 1, cells.size()));
    cells[column] = text;
    if (cell.kind == WorkbookCell::number)
      rows.back().numbers.insert(column);
    else if (cell.kind != WorkbookCell::words)
      rows.back().flaws[column] = cell.flaw();
  }

  void read_open_document()
  {
    const pugi::xml_document content = part("content.xml");
    std::set<std::string> hidden_styles;
    for (const pugi::xml_node &properties : elements_in(content, "table-properties"))
      if (attribute_of(properties, "display") == "false")
        hidden_styles.insert(attribute_of(properties.parent(), "name"));
    for (const pugi::xml_node &table : elements_in(content, "table"))
    {
      if (hidden_styles.count(attribute_of(table, "style-name")) > 0)
        continue;
      sheets.push_back({attribute_of(table, "name"), {}});
      std::size_t line = 1;
      for (const pugi::xml_node &row : elements_in(table, "table-row"))
      {
        const std::size_t n_alike = std::min(count_in(row, "number-rows-repeated", 1), Limits::table_cells + 1);
        for (std::size_t copy = 0; copy < n_alike && read_open_row(row, line + copy);)
          ++copy;
        line += n_alike;
      }
    }
  }

  /// False if it is empty.
  bool read_open_row(const pugi::xml_node &row, const std::size_t line)
  {
    const std::size_t n_before = n_cells;
    const std::string visibility = attribute_of(row, "visibility");
    std::size_t column = 0;
    for (const pugi::xml_node &cell : row.children())
    {
      const WorkbookCell content = open_document_cell(cell);
      const std::size_t n_alike = cell.type() == pugi::node_element
                                    ? std::min(count_in(cell, "number-columns-repeated", 1), Limits::table_cells)
                                    : 0;
      for (std::size_t copy = 0; copy < n_alike && !content.is_empty(); ++copy)
        put(line, column + copy, content, visibility == "collapse" || visibility == "filter");
      column += n_alike;
      // A repeated row is walked again each time.
      if (++n_visits > 8 * Limits::table_cells)
        refuse("the workbook has too many cells; save the table alone");
    }
    return n_cells > n_before;
  }

  /// For each style of a cell.
  std::vector<NumberFormat> formats_of_styles()
  {
    const pugi::xml_document styles = has("xl/styles.xml") ? part("xl/styles.xml") : pugi::xml_document();
    // These are built in (ECMA-376, 18.8.30).
    std::map<std::size_t, NumberFormat> formats = {{9, NumberFormat::per_cent}, {10, NumberFormat::per_cent}};
    for (const auto &[first, last] : {std::pair<std::size_t, std::size_t>(14, 22), {27, 36}, {45, 47}, {50, 58}})
      for (std::size_t number = first; number <= last; ++number)
        formats[number] = NumberFormat::date;
    for (const pugi::xml_node &list : elements_in(styles, "numFmts"))
      for (const pugi::xml_node &format : elements_in(list, "numFmt"))
        formats[count_in(format, "numFmtId", 0)] = format_of(attribute_of(format, "formatCode"));
    std::vector<NumberFormat> all;
    for (const pugi::xml_node &list : elements_in(styles, "cellXfs"))
      for (const pugi::xml_node &style : elements_in(list, "xf"))
        all.push_back(formats[count_in(style, "numFmtId", 0)]);
    return all;
  }

  void read_office_xml()
  {
    const pugi::xml_document book = part("xl/workbook.xml");
    const pugi::xml_document links = part("xl/_rels/workbook.xml.rels");
    std::map<std::string, std::string> targets;
    for (const pugi::xml_node &link : elements_in(links, "Relationship"))
    {
      const std::string target = attribute_of(link, "Target");
      targets[boost::ends_with(attribute_of(link, "Type"), "sharedStrings") ? "" : attribute_of(link, "Id")] =
        boost::starts_with(target, "/") ? target.substr(1) : "xl/" + target;
    }
    std::vector<std::string> shared;
    const pugi::xml_document strings = targets.count("") > 0 ? part(targets[""]) : pugi::xml_document();
    for (const pugi::xml_node &item : elements_in(strings, "si"))
      shared.push_back(tidy(text_in(item)));
    const std::vector<NumberFormat> formats = formats_of_styles();
    for (const pugi::xml_node &sheet : elements_in(book, "sheet"))
      if (!boost::iends_with(attribute_of(sheet, "state"), "hidden"))
      {
        sheets.push_back({attribute_of(sheet, "name"), {}});
        read_office_sheet(part(targets[attribute_of(sheet, "id")]), shared, formats);
      }
  }

  void read_office_sheet(const pugi::xml_document &sheet, const std::vector<std::string> &shared,
                         const std::vector<NumberFormat> &formats)
  {
    std::size_t line = 0;
    for (const pugi::xml_node &row : elements_in(sheet, "row"))
    {
      line = count_in(row, "r", line + 1);
      const std::string hidden = attribute_of(row, "hidden");
      std::size_t n_columns = 0;
      for (const pugi::xml_node &cell : elements_in(row, "c"))
      {
        // `AB7` is in column 28.
        std::size_t named = 0;
        for (const char letter : attribute_of(cell, "r").substr(0, 4))
          named = letter >= 'A' && letter <= 'Z' ? 26 * named + static_cast<std::size_t>(letter - 'A' + 1) : named;
        n_columns = named > 0 ? named : n_columns + 1;
        const std::size_t style = count_in(cell, "s", 0);
        if (const WorkbookCell content =
              office_cell(cell, shared, style < formats.size() ? formats[style] : NumberFormat::plain);
            !content.is_empty())
          put(std::max<std::size_t>(line, 1), n_columns - 1, content, hidden == "1" || hidden == "true");
      }
    }
  }

  const std::string &file_name;
  std::unique_ptr<zip_t, void (*)(zip_t *)> archive;
  std::vector<Worksheet> sheets;
  std::size_t n_bytes = 0;
  std::size_t n_cells = 0;
  std::size_t n_letters = 0;
  std::size_t n_visits = 0;
};
}

std::vector<Worksheet> read_workbook(const std::string &bytes, const std::string &file_name)
{
  return WorkbookReader(bytes, file_name).read();
}
}

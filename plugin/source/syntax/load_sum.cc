#include <traglast/syntax/load_sum.h>
#include <traglast/syntax/section_reader.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

#include <charconv>

namespace Traglast
{
namespace
{
class LoadSumParser
{
public:
  LoadSumParser(const std::string &text, const std::vector<std::string> &cases)
    : whole(boost::to_lower_copy(text)), rest(whole), cases(cases)
  {
  }

  LoadCombination parse()
  {
    if (whole == "none" || whole == "0")
      return {};
    add_sum(1, 0);
    if (!rest.empty())
      throw ValueError(fmt::format("needs a '+' or '-' before '{}'", rest));
    return combination;
  }

private:
  void skip(const std::size_t n) { rest.remove_prefix(std::min(rest.find_first_not_of(' ', n), rest.size())); }

  bool take(const std::string_view start)
  {
    const bool is_there = boost::starts_with(rest, start);
    skip(is_there ? start.size() : 0);
    return is_there;
  }

  /// The longest with which a text starts; empty if there is none.
  std::string case_at(const std::string_view text) const
  {
    std::string name;
    for (const std::string &known : cases)
      if (boost::starts_with(text, known) && known.size() > name.size() &&
          (text.size() == known.size() || std::isalnum(static_cast<unsigned char>(text[known.size()])) == 0))
        name = known;
    return name;
  }

  /// In `1E+1L`, the E is a load case. An exponent must be no case, and be followed by a space or a sign of times.
  double take_number()
  {
    std::size_t length = std::min(rest.find_first_not_of("0123456789.,"), rest.size());
    if (length < rest.size() && rest[length] == 'e' && case_at(rest.substr(length)).empty())
      if (const std::size_t end = rest.find_first_not_of("0123456789", length + 2);
          end != std::string_view::npos && std::isdigit(static_cast<unsigned char>(rest[end - 1])) != 0 &&
          (rest[end] == ' ' || rest[end] == '*'))
        length = end;
    const std::string digits = boost::replace_all_copy(std::string(rest.substr(0, length)), ",", ".");
    double number = 0;
    if (const std::from_chars_result read = std::from_chars(digits.data(), digits.data() + length, number);
        read.ec != std::errc() || read.ptr != digits.data() + length)
      throw ValueError(fmt::format("has no usable factor at '{}'", rest));
    skip(length);
    return number;
  }

  void add_term(double factor, const unsigned int depth)
  {
    constexpr double largest_factor = 1e12;
    constexpr unsigned int deepest = 8;
    const std::string_view start = rest;
    // A further number needs a sign of times before it.
    for (bool may_follow = true;
         may_follow && !rest.empty() && (std::isdigit(static_cast<unsigned char>(rest[0])) != 0 || rest[0] == '.');)
    {
      factor *= take_number();
      // The name of a case may start with a digit, or be x.
      may_follow =
        (take("*") || take("×") || take("·") || (case_at(rest).empty() && take("x"))) && case_at(rest).empty();
    }
    if (!(std::abs(factor) <= largest_factor))
      throw ValueError(fmt::format("has no usable factor at '{}'", start));
    if (const std::string name = case_at(rest); !name.empty())
    {
      skip(name.size());
      combination.factors[LoadCase(name)] += factor;
    }
    else if (depth < deepest && (take("(") || take("[")))
    {
      add_sum(factor, depth + 1);
      if (!take(")") && !take("]"))
        throw ValueError(rest.empty() ? "lacks a closing bracket"
                                      : fmt::format("needs a '+', a '-' or a closing bracket before '{}'", rest));
    }
    else
      throw ValueError(rest.empty()
                         ? "lacks the name of a load case, as in '1.35 dead + 1.5 live'"
                         : fmt::format("has no known load case at '{}'; {}", rest,
                                       suggest(std::string(rest.substr(0, rest.find_first_of(" +"))), cases)));
  }

  void add_sum(const double factor, const unsigned int depth)
  {
    for (bool is_first = true;; is_first = false)
    {
      const bool has_plus = take("+");
      const bool has_minus = take("-");
      if (!is_first && !has_plus && !has_minus)
        return;
      add_term(has_minus ? -factor : factor, depth);
    }
  }

  const std::string whole;
  std::string_view rest;
  const std::vector<std::string> &cases;
  LoadCombination combination;
};
}

LoadCombination parse_load_sum(const std::string &text, const std::vector<std::string> &cases)
{
  return LoadSumParser(text, cases).parse();
}
}

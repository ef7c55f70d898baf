#pragma once

#include <traglast/materials/units.h>

#include <string>
#include <variant>
#include <vector>

namespace Traglast
{
enum class UnitSystem
{
  metric,
  us_customary
};

/// A unit in which people read a kind of value.
struct ShownUnit
{
  ShownUnit(Dimension dimension, UnitSystem system);
  /// `unit` is one that the input knows.
  ShownUnit(const std::string &unit, Dimension dimension);

  /// With no more significant digits than given, unless they lie before the point, and never with an exponent.
  std::string number(double value, int n_digits = 5) const;
  std::string text(const double value, const int n_digits = 5) const { return number(value, n_digits) + " " + name; }
  /// Such as `3 to 24 kN/m`, or one number if all are alike.
  std::string range(const std::vector<double> &values) const;

  std::string name;
  /// In N and mm.
  double size = 1;
};

/// A value in N and mm that a sentence names.
struct Quantity
{
  Dimension dimension;
  double value;
  int n_digits = 4;
  /// A coordinate is shown without.
  bool shows_unit = true;
};

/// Words, and among them quantities that get their unit only when they are shown.
class Sentence
{
public:
  using Piece = std::variant<std::string, Quantity>;

  Sentence() = default;
  Sentence(const char *words) : Sentence(std::string(words)) {}
  Sentence(const std::string &words);
  Sentence(const Quantity &quantity) : own_pieces{quantity} {}

  std::string text(UnitSystem system = UnitSystem::metric) const;
  bool empty() const { return own_pieces.empty(); }
  const std::vector<Piece> &pieces() const { return own_pieces; }
  /// So that it can stand within another sentence.
  Sentence without_full_stop() const;

  Sentence &operator+=(const Sentence &more);
  friend Sentence operator+(Sentence first, const Sentence &second) { return first += second; }
  friend bool operator==(const Sentence &first, const Sentence &second) { return first.text() == second.text(); }
  friend bool operator<(const Sentence &first, const Sentence &second) { return first.text() < second.text(); }

private:
  std::vector<Piece> own_pieces;
};

using Sentences = std::vector<Sentence>;

std::vector<std::string> texts_of(const Sentences &sentences, UnitSystem system = UnitSystem::metric);
}

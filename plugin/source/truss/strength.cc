#include <traglast/truss/strength.h>

#include <array>

namespace Traglast::Truss
{
std::string name_of(const Kind kind)
{
  const std::array<std::string, 4> names = {"exact", "lower", "upper", "code"};
  return names.at(static_cast<std::size_t>(kind));
}

Verdict worded_verdict(const bool is_carried, const Sentence &regime, const Sentence &objection, const bool is_exact)
{
  return {is_carried, regime.text(), objection.text(), is_exact, objection.empty() ? regime : objection};
}

Strength limit_of(const Kind kind, const std::function<Verdict(double)> &judge)
{
  constexpr double least_factor = 1e-10;
  constexpr double largest_factor = 1e12;
  const auto refusal = [kind](const Verdict &verdict, const std::string &cause) -> Strength
  {
    const Sentence words = (verdict.objection.empty() ? cause + ": " : "") + verdict.words();
    return {{}, kind, words.text(), words};
  };
  if (const Verdict at_rest = judge(0); !at_rest.is_carried)
    return refusal(at_rest, "it does not carry the held loads");

  double low = 0;
  double high = 1;
  for (; judge(high).is_carried; high *= 4)
    if ((low = high) > largest_factor)
      return {{}, kind, "these loads do not work on its mechanism"};
  while (high - low > 1e-12 * high && high > least_factor)
    (judge((low + high) / 2).is_carried ? low : high) = (low + high) / 2;

  const Verdict beyond = judge(high);
  if (high <= least_factor || !beyond.objection.empty())
    return refusal(beyond, "it carries none of the load");
  return {kind == Kind::upper ? high : low, beyond.is_exact ? Kind::exact : kind, beyond.regime, beyond.words()};
}
}

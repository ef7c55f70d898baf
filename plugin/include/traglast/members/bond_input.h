#pragma once

#include <traglast/codes/bond.h>
#include <traglast/syntax/values.h>

namespace Traglast
{
/// What a `Bond strength` says. With neither, the bond is perfect.
struct BondInput
{
  const BondCode *code = nullptr;
  std::optional<double> strength = {};
};

/// Bars whose diameter is known have the usual code's bond, unless the parameter says otherwise.
BondInput read_bond(SectionReader &reader, const std::string &parameter, double diameter);
}

#include <support/members.h>
#include <traglast/analysis/warnings.h>
#include <traglast/model/narrow_plates.h>

namespace Traglast::Testing
{
namespace
{
using testing::Contains;
using testing::HasSubstr;

const std::string pressed = plain_rectangle() + uniform_loads(plane_tensor(0, -1, 0));
const std::vector<Layer> both_ways = {{0, 0.1, false}, {90, 0.1, false}};

Model with_rule(const std::string &rule, const double strength)
{
  return model_from(material(both_ways) + pressed, {"Material web/Effectiveness factor = " + rule,
                                                    "Material web/Concrete strength = " + number(strength)});
}

TEST(Rules, GiveTheirPublishedFactors)
{
  const std::vector<std::tuple<std::string, double, double>> values = {{"Nielsen", 40, 0.6},
                                                                       {"EN 1992-1-1:2004", 50, 0.48},
                                                                       {"en 1992-1-1 2004 cct node", 50, 0.68},
                                                                       {"EN 1992-1-1:2023", 30, 0.5},
                                                                       {"EN 1992-1-1:2023", 80, 0.39685},
                                                                       {"fib Model Code 2010", 25, 0.55},
                                                                       {"Model Code 2010", 60, 0.43654},
                                                                       {"ACI 318", 35, 0.6375},
                                                                       {"ACI 318 unreinforced strut", 35, 0.34},
                                                                       {"ACI 318 CTT node", 35, 0.51},
                                                                       {"strain field", 80, 0.7937}};
  for (const auto &[rule, strength, factor] : values)
    EXPECT_NEAR(with_rule(rule, strength).zones[0].membrane.concrete->strength() / strength, factor, 1e-5) << rule;
  EXPECT_THAT([] { with_rule("Nielson", 30); },
              testing::ThrowsMessage<InputError>(HasSubstr("did you mean 'Nielsen'")));
  EXPECT_THAT([] { with_rule("Nielsen", 170); }, testing::ThrowsMessage<InputError>(HasSubstr("gives no strength")));
}

TEST(PartialFactors, DivideConcreteAndSteelEachByItsOwn)
{
  const std::vector<std::string> factors = {"Analysis/Concrete partial factor = 1.5",
                                            "Analysis/Steel partial factor = 1.15"};
  EXPECT_TRUE(brackets(collapse_of(material(both_ways) + pressed, 1e-3, factors), fc / 1.5));
  EXPECT_TRUE(
    brackets(collapse_of(uniform_panel(material(both_ways), plane_tensor(1, 0, 0)), 1e-3, factors), 0.1 * fc / 1.15));
  // Stirrups and web both govern: tau = sqrt(psi (1 - psi)) fc, in design values.
  const double psi = 0.2 * 1.5 / 1.15;
  expect_exact(stringer_beam(3, 2, {{90, 0.2}}) +
                 section("Analysis", {{"Concrete partial factor", "1.5"}, {"Steel partial factor", "1.15"}}),
               "Stringer beam", std::sqrt(psi * (1 - psi)) / 1.5);
}

TEST(NarrowPlates, BearOnTheirOwnAreaUnlessTheyAreConfined)
{
  // The load spreads to 400 x 100 mm, which is four times the plate.
  EXPECT_DOUBLE_EQ(confinement_factor(200, 50, 100, 1e9), 2);
  EXPECT_DOUBLE_EQ(confinement_factor(200, 50, 100, 200), 1);
  EXPECT_DOUBLE_EQ(confinement_factor(200, 10, 100, 1e9), 3);
  for (const auto &[is_confined, factor] : {std::pair("false", 1.0), {"true", 3.0}})
    EXPECT_TRUE(brackets(collapse_of(material(both_ways) + plain_rectangle() + support("base", "0,0; 1000,0", "fixed") +
                                       section("Load jack", {{"Line", "450,700; 550,700"},
                                                             {"Force", "0, -1 kN"},
                                                             {"Plate width", "20"},
                                                             {"Confinement", is_confined}}),
                                     0.01),
                         factor * fc * 100 * 20 / 1e3));
}

TEST(Warnings, ComeWherePlasticityIsInDoubtAndNotElsewhere)
{
  EXPECT_THAT(texts_of(warnings_of(with_rule("Nielsen", 30))), testing::IsEmpty());
  EXPECT_THAT(texts_of(warnings_of(with_rule("EN 1992-1-1:2004", 95))),
              testing::AllOf(Contains(HasSubstr("outside the range")), Contains(HasSubstr("very strong"))));
  EXPECT_THAT(texts_of(warnings_of(model_from(material({{0, 0.1}, {90, 0.01}}) + pressed))),
              testing::ElementsAre(HasSubstr("minimum steel at 90 deg")));
  EXPECT_THAT(texts_of(warnings_of(model_from(shear_span(material({}), 5000, 1e6)))),
              Contains(HasSubstr("slender span")));
  EXPECT_THAT(texts_of(warnings_of(model_from(shear_span(material({}), 2000, 1e6)))),
              testing::Not(Contains(HasSubstr("slender span"))));
  EXPECT_THAT(texts_of(warnings_of(model_from(shear_span(material({{90, 0.1}}), 5000, 1e6)))), testing::IsEmpty());
  const std::string tensile = material(both_ways, {{"Tensile strength", "2"}});
  EXPECT_THAT(texts_of(doubts_of(collapse_of(uniform_panel(tensile, plane_tensor(1, 0, 0)), 0.01), Budget()).warnings),
              testing::ElementsAre(testing::ContainsRegex("rests on the tensile strength.*at most 2\\.0")));
  EXPECT_THAT(texts_of(doubts_of(collapse_of(tensile + pressed, 0.01), Budget()).warnings), testing::IsEmpty());
}
}
}

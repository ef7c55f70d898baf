#include <support/models.h>
#include <support/runs.h>
#include <traglast/input/table.h>
#include <traglast/syntax/text_file.h>

#include <boost/algorithm/string.hpp>

namespace Traglast::Testing
{
namespace
{
TEST(Encodings, OneLetterTellsThemApartInProseAndInAShortTable)
{
  const std::string prose = "# the load on the wall is the sum of the loads of the floors and of the roof\n";
  EXPECT_EQ(decode_text(prose + "4Ø25", ""), prose + "4Ø25");
  EXPECT_EQ(decode_text("a;\xd8\r\n1;12", ""), "a;Ø\n1;12");
  const std::string numbers(200000, '1');
  EXPECT_EQ(decode_text(numbers + "\x96", ""), numbers + "–");
  EXPECT_EQ(decode_text(numbers + "–", ""), numbers + "–");
  EXPECT_THROW(decode_text(std::string("a\0b", 3), ""), InputError);
}

using boost::replace_all_copy;
using testing::HasSubstr;

/// All that decides the bounds of the tied arch.
std::vector<double> numbers_of(const Model &model)
{
  const Bar &tie = model.bars.at(0);
  return {model.area(),
          static_cast<double>(model.panels.at(0).outline.size()),
          model.zones.at(0).thickness,
          model.zones.at(0).membrane.concrete->strength(),
          tie.yield_force(),
          length_of(tie.path),
          model.loads.at(0).force()[1],
          (model.loads.at(0).line[0] - tie.path[0]).norm()};
}

TEST(TypedInput, GivesTheModelOfTheCleanFile)
{
  const std::string clean = shipped_text("tied_arch");
  const auto with = [&clean](const std::string &old_text, const std::string &new_text)
  {
    EXPECT_THAT(clean, HasSubstr(old_text));
    return replace_all_copy(clean, old_text, new_text);
  };
  const std::string outline = "0,0; 1700,0; 1700,1000; 0,1000";
  for (const std::string &text :
       {"\xef\xbb\xbf" + clean, in_utf16(clean), with("\n", "\r\n"), with(" = ", "\t=\t"),
        with("set Thickness", "SET THICKNESS"), with("25 MPa", "25 N/mm\xb2"), with("25 MPa", "25\u00a0N/mm²"),
        with("-300", "\u2212300"), with("200 mm", "20cm"), with("200 mm", "7.874015748031496 in"),
        with(outline, "0,0; 0,1000; 1700,1000; 1700,0; 0,0"),
        with(outline, "0,0; 1700,0; 1700,0; 1700,1000; 1699.99999,1000; 0,1000")})
    EXPECT_THAT(numbers_of(model_from(text)),
                testing::Pointwise(testing::DoubleNear(1e-6), numbers_of(model_from(clean))))
      << text;
}

TEST(TypedInput, SurveyCoordinatesCostNoDigits)
{
  const Collapse far = collapse_of(
    material({{0, 0.1}, {90, 0.1}}) +
      panel("wall", "2600000000,1200000000; 2600001000,1200000000; 2600001000,1200000700; 2600000000,1200000700") +
      support("base", "2600000000,1200000000; 2600001000,1200000000", "fixed") +
      section("Load top", {{"Line", "2600000000,1200000700; 2600001000,1200000700"}, {"Line load", "0, 100"}}),
    1e-3);
  EXPECT_TRUE(brackets(far, 0.1 * fc * thickness / 100));
}

TEST(TypedInput, JsonAndIncludesWork)
{
  const Workshop workshop;
  workshop.write("parts/material.prm", material({{90, 0.1}}));
  const std::string rest = plain_rectangle() + uniform_loads(plane_tensor(0, 1, 0));
  ASSERT_EQ(workshop.run_text("include parts/material.prm\n" + rest).exit_status, 0);
  EXPECT_NEAR(workshop.summary().at("upper_bound"), 0.1 * fc, 0.02 * 0.1 * fc);

  const Model model =
    model_from(R"({"Material_20web": {"Concrete_20strength": {"value": "30 MPa"}, "Effectiveness factor": 0.5},
    "Panel wall": {"Outline": "0,0; 2,0; 2,1; 0,1 m", "Thickness": 150}, "Load top": {"Line": "0,1; 2,1 m", "Line load": "0, -5"}})");
  EXPECT_EQ(model.zones.at(0).membrane.concrete->strength(), 15);
  EXPECT_EQ(model.area(), 2e6);
}

TEST(TypedInput, ATableMayHaveATitleSemicolonsAndDecimalCommas)
{
  const Workshop workshop;
  const Table table =
    read_table(workshop.write("rows.csv", in_utf16("Series 3;\r\n;\r\nt;fc\r\n150,5;30\r\n;\r\n200;42,5\r\n")), {},
               {std::set<std::string>{"t", "fc"}});
  EXPECT_THAT(table.columns, testing::ElementsAre("t", "fc"));
  ASSERT_EQ(table.rows.size(), 2U);
  EXPECT_THAT(table.rows[0].cells, testing::ElementsAre("150.5", "30"));
  EXPECT_THAT(table.rows[1].cells, testing::ElementsAre("200", "42.5"));
}

TEST(TypedInput, AllFaultsAreToldAtOnce)
{
  std::string text = shipped_text("tied_arch");
  for (const auto &[right, wrong] : {std::pair("25 MPa", "25,5 MPa"),
                                     {"set Area ", "set Aera "},
                                     {"= web", "= wbe"},
                                     {"500 MPa", "500 kN"},
                                     {"100,0; 300,0", "100,-50; 300,-50"},
                                     {"symmetry\nend", "symmetry\nend of it"}})
    boost::replace_first(text, right, wrong);
  const Workshop workshop;
  const Outcome outcome = workshop.run_text(text + support("midspan", "0,0; 0,50", "fixed"));
  EXPECT_EQ(outcome.exit_status, 2);
  for (const char *fault : {":6: ", ":13: ", ":18: .*did you mean 'Area'", ":19: .*kN", ":23: .*off the concrete",
                            ":31: .*end", ":38: .*midspan"})
    EXPECT_THAT(outcome.errors, testing::ContainsRegex(fault));
}

TEST(TypedInput, WhatIsAmbiguousIsRefusedAndAHairIsSnapped)
{
  const std::string loaded = plain_rectangle() + uniform_loads(plane_tensor(0, 1, 0));
  EXPECT_THAT(refusal_of(material({{0, 0.3 * fy / fc}}) + loaded), HasSubstr("would be 30 %"));
  const Model heavy =
    model_from(material({{0, 0.1}}) + loaded, {"Material web/Reinforcement layer0/Ratio = 0.3 mm2/mm2"});
  EXPECT_EQ(heavy.materials.at(0).reinforcement.at(0).layer.ratio, 0.3);
  EXPECT_THAT(refusal_of(material({}, {{"Unit weight", "25 kN/m3"}}) + panel("wall", "0,0; 6,0; 6,3; 0,3")),
              HasSubstr("bare lengths are mm"));
  const Model model = model_from(material({}) + loaded + bar("tie", "0,100; 999.95,100", 1e5));
  EXPECT_EQ(model.bars[0].path[1][0], 1000);
  EXPECT_THAT(texts_of(model.notes), testing::ElementsAre(HasSubstr("is moved by 0.05 mm")));
}
}
}

#include <support/geometry_files.h>
#include <support/models.h>
#include <support/runs.h>
#include <traglast/input/job.h>
#include <traglast/mesh/first_mesh.h>

namespace Traglast::Testing
{
namespace
{
Model model_of_drawing(const std::string &drawing, const std::string &parts = "", const std::string &more = "")
{
  const Workshop workshop;
  const std::string text = section("Geometry", {{"File", workshop.write("wall.dxf", drawing)}}) +
                           material({{0, 0.1}, {90, 0.1}}, {{"Unit weight", "25 kN/m3"}}) +
                           section("Panel wall", {{"Thickness", "100"}}, parts) + more;
  return read_job(scan_text(text, "model.prm")).model;
}

/// Chords of 1/32 of a turn miss this share of a circle.
constexpr double chord_error = 0.007;

TEST(DxfDrawing, LayersGiveThePartsInTheDrawingsUnit)
{
  const Model model = model_of_drawing(
    dxf_drawing(6, dxf_rectangle("WALL", 0, 0, 3, 2) + dxf_rectangle("door", 1, 0.5, 1.5, 1.5) +
                     dxf_line("tie", 0, 0.1, 3, 0.1) + dxf_line("tie", 0, 1.9, 3, 1.9) + dxf_line("base", 0, 0, 3, 0) +
                     dxf_line("roof", 0, 2, 3, 2)),
    section("Opening door", {}),
    section("Bar tie", {{"Area", "100"}, {"Yield strength", "500"}}) + section("Support base", {{"Type", "fixed"}}) +
      section("Load snow", {{"From", "roof"}, {"Line load", "0, -10"}}));
  EXPECT_NEAR(model.area(), 5.5e6, 1e-3);
  EXPECT_EQ(model.bars.size(), 2U);
  EXPECT_NEAR(length_of(model.supports.at(0).line), 3000, 1e-9);
  EXPECT_NEAR(model.loads.at(0).force()[1], -3e4, 1e-6);
}

TEST(DxfDrawing, ArcsBulgeOutOrInByTheirSense)
{
  const double half_disc = pi * 500 * 500 / 2;
  for (const double bulge : {1.0, -1.0})
  {
    const std::string outline = dxf_entity("LWPOLYLINE", "wall",
                                           {{90, 4},
                                            {70, 1},
                                            {10, 0},
                                            {20, 0},
                                            {10, 1000},
                                            {20, 0},
                                            {10, 1000},
                                            {20, 1000},
                                            {42, bulge},
                                            {10, 0},
                                            {20, 1000}});
    EXPECT_NEAR(model_of_drawing(dxf_drawing(4, outline)).area(), 1e6 + bulge * half_disc, chord_error * half_disc);
  }
  // A mirrored arc has the normal -z, and its own x runs the other way.
  const std::string sides =
    dxf_line("wall", 1000, 0, 0, 0) + dxf_line("wall", 0, 1000, 0, 0) + dxf_line("wall", 1000, 0, 1000, 1000);
  for (const double normal : {1.0, -1.0})
    EXPECT_NEAR(
      model_of_drawing(
        dxf_drawing(4,
                    sides + dxf_entity("ARC", "wall",
                                       {{10, 500 * normal}, {20, 1000}, {40, 500}, {50, 0}, {51, 180}, {230, normal}})))
        .area(),
      1e6 + half_disc, chord_error * half_disc);
}

TEST(DxfDrawing, BlocksAreTurnedScaledAndTakeTheLayerOfTheirInsert)
{
  const Model model = model_of_drawing(
    dxf_drawing(4,
                dxf_rectangle("wall", 0, 0, 3000, 2000) +
                  dxf_entity("INSERT", "window", {{10, 1000}, {20, 500}, {41, 2}, {42, 2}, {50, 90}}, "W"),
                dxf_block("W", dxf_rectangle("0", 0, 0, 400, 100))),
    section("Opening window", {}));
  EXPECT_NEAR(model.area(), 6e6 - 800 * 200, 1e-3);
  EXPECT_FALSE(model.panels[0].covers(space_vector(900, 1200) - model.origin, 0));
}

TEST(DxfDrawing, SeveralOutlinesArePanelsAndThoseWithinThemHoles)
{
  std::string entities = dxf_rectangle("wall", 0, 0, 4000, 3000) + dxf_rectangle("wall", 5000, 0, 6000, 1000);
  for (const double x : {200.0, 2000.0, 3800.0})
    for (const double y : {200.0, 2800.0})
      entities += dxf_entity("CIRCLE", "wall", {{10, x}, {20, y}, {40, 20}});
  const Model model = model_of_drawing(dxf_drawing(4, entities));
  EXPECT_EQ(model.panels.size(), 2U);
  EXPECT_NEAR(model.area(), 13e6 - 6 * pi * 400, chord_error * 6 * pi * 400);
  // The holes' 192 short sides make small cells only near them.
  EXPECT_LT(first_mesh(model).n_cells(), 20 * 192U);
}

TEST(DxfDrawing, FaultsNameTheDrawingsLine)
{
  const auto refusal = [](const std::string &drawing) -> std::string
  {
    try
    {
      model_of_drawing(drawing);
    }
    catch (const InputError &error)
    {
      return error.what();
    }
    return "";
  };
  using testing::ContainsRegex;
  EXPECT_THAT(refusal(dxf_drawing(4, dxf_line("wall", 0, 0, 900, 0) + dxf_line("wall", 900, 0, 0, 900))),
              ContainsRegex("wall.dxf:[0-9]+: "));
  EXPECT_THAT(refusal(dxf_drawing(4, dxf_entity("SPLINE", "wall", {}))), ContainsRegex("wall.dxf:[0-9]+: .*SPLINE"));
  EXPECT_THAT(refusal(dxf_drawing(4, dxf_rectangle("wal", 0, 0, 900, 900))), ContainsRegex("did you mean 'wal'"));
  const std::string insert = dxf_entity("INSERT", "wall", {}, "A");
  EXPECT_THAT(refusal(dxf_drawing(4, insert, dxf_block("A", insert))), ContainsRegex("nested"));
}

TEST(DxfDrawing, HatchesFacesSplinesBinaryFilesAndCodePagesAreRead)
{
  const Workshop workshop;
  workshop.make_files("drawings");
  const auto area_of = [&](const char *file, const std::string &parts = "")
  { return model_of_drawing(text_of(workshop.folder / file), parts).area(); };
  for (const char *file : {"hatch.dxf", "binary.dxf", "faces.dxf"})
    EXPECT_NEAR(area_of(file), 8e6 - 800 * 800, 1e-3) << file;
  EXPECT_NEAR(area_of("code_page.dxf", section("Opening окно", {})), 8e6 - 800 * 800, 1e-3);
  EXPECT_NEAR((8e6 - area_of("round_spline.dxf")) / (pi * 500 * 500), 1, 2 * chord_error);
}

Model wall_with_ties(const std::string &entities, const std::string &blocks = "")
{
  return model_of_drawing(
    dxf_drawing(4, dxf_rectangle("wall", 0, 0, 3000, 2000) + dxf_line("tie", 0, 100, 2000, 100) + entities, blocks), "",
    section("Bar tie", {{"Area", "100"}, {"Yield strength", "500"}}));
}

double steel_length_of(const Model &model)
{
  double length = 0;
  for (const Bar &bar : model.bars)
    length += length_of(bar.path);
  return length;
}

TEST(DxfDrawing, WhatItDoesNotShowIsNotThere)
{
  const DxfGroups line = {{10, 0}, {20, 200}, {11, 3000}, {21, 200}};
  for (const int code : {60, 67})
  {
    DxfGroups hidden = line;
    hidden.emplace_back(code, 1);
    EXPECT_EQ(steel_length_of(wall_with_ties(dxf_entity("LINE", "tie", hidden))), 2000) << code;
  }
  const std::string block = dxf_block("A", dxf_entity("LINE", "tie", line));
  const std::string insert = dxf_entity("INSERT", "old", {{10, 0}, {20, 0}}, "A");
  EXPECT_EQ(steel_length_of(wall_with_ties(insert, block)), 5000);
  EXPECT_EQ(steel_length_of(wall_with_ties(insert, dxf_entity("LAYER", "0", {{70, 1}}, "old") + block)), 2000);
}

TEST(DxfDrawing, OverlapsCountOnceAndSmallGapsClose)
{
  for (const double start : {1500.0, 2000.8})
  {
    const Model model = wall_with_ties(dxf_line("tie", start, 100, 3000, 100));
    EXPECT_EQ(model.bars.size(), 1U) << start;
    EXPECT_NEAR(steel_length_of(model), 3000, 1e-9) << start;
  }
  EXPECT_EQ(wall_with_ties(dxf_line("tie", 2005, 100, 3000, 100)).bars.size(), 2U);

  const Model overshot =
    model_of_drawing(dxf_drawing(4, dxf_line("wall", -30, 0, 3000, 0) + dxf_line("wall", 3000, 1, 3000, 2000) +
                                      dxf_line("wall", 3000, 2000, 0, 2000) + dxf_line("wall", 0, 2000, 0, -20)));
  EXPECT_NEAR(overshot.area(), 6e6, 2e3);
  EXPECT_THAT(texts_of(overshot.notes), testing::Contains(testing::HasSubstr("gap")));
}

TEST(DxfDrawing, WhatIsSkippedOnALayerInUseIsTold)
{
  EXPECT_THAT(wall_with_ties(dxf_entity("POINT", "other", {{10, 0}})).doubts, testing::IsEmpty());
  EXPECT_THAT(texts_of(wall_with_ties(dxf_entity("XLINE", "tie", {{10, 0}})).doubts),
              testing::ElementsAre(testing::HasSubstr("XLINE")));
  EXPECT_THAT(
    []
    {
      wall_with_ties(dxf_entity("INSERT", "wall", {{10, 0}}, "A"),
                     dxf_block("A", dxf_rectangle("glass", 500, 500, 900, 900)));
    },
    testing::ThrowsMessage<InputError>(testing::HasSubstr("the layer 'glass', which nothing takes")));
}
}
}

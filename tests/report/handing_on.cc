#include <support/models.h>
#include <support/runs.h>
#include <traglast/input/job.h>
#include <traglast/output/display_units.h>
#include <traglast/report/report.h>

namespace Traglast::Testing
{
namespace
{
TEST(DisplayUnits, AllThatPeopleReadIsAmericanAndTheDataStay)
{
  const Workshop metric;
  const Workshop american;
  ASSERT_EQ(metric
              .run({shipped("cookbooks/pier_cap"), "--set", "Analysis/Methods = bounds, load path", "--set",
                    "Analysis/Target gap = 20 %"})
              .exit_status,
            0);
  const Outcome outcome =
    american.run({shipped("cookbooks/pier_cap"), "--set", "Analysis/Methods = bounds, load path", "--set",
                  "Analysis/Target gap = 20 %", "--set", "Analysis/Display units = US customary"});
  for (const std::string &text : {outcome.out, text_of(american.result("report.html"))})
    for (const char *unit : {" kN", " MPa", " mm"})
      EXPECT_EQ(text.find(unit), std::string::npos)
        << text.substr(std::max<std::size_t>(text.find(unit), 80) - 80, 160);
  const double kips = 2000 / 4.448222 * american.summary().at("lower_bound").get<double>();
  EXPECT_NEAR(std::stod(outcome.out.substr(outcome.out.find("Collapse load") + 13)), kips - 0.005, 0.006);
  for (const char *file : {"model.json", "stress_field.vtu", "load_path.csv"})
    EXPECT_EQ(text_of(american.result(file)), text_of(metric.result(file))) << file;
}

TEST(DisplayUnits, TheQuantitiesOfASentenceChangeAndItsWordsDoNot)
{
  const Sentence sentence = say("'{}' ends {} from the edge, and has {} and {}: {:.0f} % {}.", "Bar 20 mm",
                                as_length(50.8), as_stress(413.7, 4), Quantity{Dimension::force, 44480}, 5.2, "{}");
  EXPECT_EQ(sentence.text(), "'Bar 20 mm' ends 50.8 mm from the edge, and has 413.7 MPa and 44.48 kN: 5 % {}.");
  EXPECT_EQ(sentence.text(UnitSystem::us_customary),
            "'Bar 20 mm' ends 2 in from the edge, and has 60 ksi and 10 kip: 5 % {}.");
}

TEST(ExportedDrawing, IsReadBackAsTheSameModel)
{
  const Workshop workshop;
  const Model model =
    model_from("include " + shipped("cookbooks/truss") + "\n" +
               bar_of_20_mm("Bügel", "5000,100; 5000,900", {{"Repeat to", "6000,100"}, {"Spacing", "250"}}));
  const std::string file = workshop.write("model.dxf", model_dxf(model));
  const Outcome seen = workshop.execute(
    {PYTHON_PROGRAM, "-c",
     "import ezdxf; d = ezdxf.readfile('model.dxf'); a = d.audit(); assert not a.errors and not a.fixes\n"
     "for kind in ('BAR_B__GEL', 'STRUTS', 'TIES'): print(sum(e.dxf.layer.startswith(kind) for e in d.modelspace()))"});
  const std::vector<TrussMember> &members = model.trusses.front().members;
  const std::ptrdiff_t n_struts =
    std::count_if(members.begin(), members.end(), [](const TrussMember &member) { return member.is_strut; });
  EXPECT_EQ(seen.out,
            "5\n" + std::to_string(n_struts) + "\n" + std::to_string(std::ptrdiff_t(members.size()) - n_struts) + "\n")
    << seen.errors;

  const Model again =
    read_job(
      scan_text(section("Geometry", {{"File", file}}) + material({}, {{"Unit weight", "25 kN/m3"}}) +
                  section("Panel panel_wall", {{"Thickness", "100"}},
                          section("Opening all", {{"From", "opening_" + model.panels.front().openings.front().name}})) +
                  section("Bar bar_b__gel", {{"Area", "100"}, {"Yield strength", "500"}}),
                "model.prm"))
      .model;
  EXPECT_EQ(again.area(), model.area());
  ASSERT_EQ(again.bars.size(), 5U);
  EXPECT_EQ(again.bars.back().path.front() + again.origin, model.bars.back().path.front() + model.origin);
}
}
}

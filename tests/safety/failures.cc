#include <support/safety.h>
#include <traglast/output/result_folder.h>

#include <csignal>

// Nothing fails in silence.

namespace Traglast::Testing
{
namespace
{
TEST(Failures, NoNameBreaksAnXmlFile)
{
  const Workshop workshop;
  summary_of(workshop, unsafe("names_break_xml"), {"Analysis/Time limit = none"});
  const Outcome parsed = workshop.execute({PYTHON_PROGRAM, "-c",
                                           "import glob, xml.dom.minidom as xml\n"
                                           "for name in glob.glob('results/*.svg') + glob.glob('results/*.vtu'):\n"
                                           "  xml.parse(name); print(name)"});
  EXPECT_EQ(parsed.exit_status, 0) << parsed.errors;
  EXPECT_THAT(parsed.out, testing::AllOf(testing::HasSubstr("cracks_1.svg"), testing::HasSubstr("stress_field.vtu")));
}

TEST(Failures, APictureOfAStateThatIsGoneGoesToo)
{
  const Workshop workshop;
  const std::string both = text_of(unsafe("cracks_never_open"));
  workshop.run_text(both);
  ASSERT_TRUE(std::filesystem::exists(workshop.result("cracks_2.svg")));
  workshop.write("results/cracks_3.svg", "<svg>my own</svg>");
  workshop.run_text(both.substr(0, both.find("subsection Service cracked")) +
                    section("Analysis", {{"Methods", "bounds"}}));
  EXPECT_FALSE(std::filesystem::exists(workshop.result("cracks_2.svg")));
  EXPECT_EQ(text_of(workshop.result("cracks_3.svg")), "<svg>my own</svg>");
}

TEST(Failures, ACheckLeavesAFolderAloneThatIsInUse)
{
  const Workshop workshop;
  ResultFolder taken(workshop.folder / "results");
  taken.claim();
  EXPECT_NE(workshop.run({shipped("deep_beam"), "--check"}).exit_status, 0);
  EXPECT_FALSE(std::filesystem::exists(workshop.result("model.svg")));
}

TEST(Failures, AStopDuringTheSolvesOfALargeMeshLeavesAResult)
{
  const Workshop workshop;
  const Outcome outcome =
    workshop.run({shipped("wall_on_columns"), "--set", "Analysis/Mesh size = 70"}, SIGTERM, "Wall on two columns");
  EXPECT_EQ(outcome.exit_status, 3) << outcome.errors;
  EXPECT_EQ(workshop.summary().at("verdict"), "not established");
}
}
}

#include <support/models.h>
#include <support/runs.h>
#include <traglast/input/table.h>

namespace Traglast::Testing
{
namespace
{
std::vector<std::string> loads_of(const Table &table)
{
  std::vector<std::string> loads;
  loads.reserve(table.rows.size());
  for (const Table::Row &row : table.rows)
    loads.push_back(row.cells.at(table.column_named("load").value()));
  return loads;
}

TEST(Tables, WorkbooksGiveTheirValuesWithoutTitlesUnitsAndTotals)
{
  const Workshop workshop;
  workshop.make_files("workbooks");
  for (const char *name : {"walls.xlsx", "walls.ods"})
  {
    const Table table = read_table(workshop.folder / name, {}, {{"load"}});
    EXPECT_THAT(loads_of(table), testing::ElementsAre("1600", "750.5")) << name;
    EXPECT_THAT(table.units, testing::ElementsAre("", "kN/m")) << name;
  }
  EXPECT_THAT([&] { read_table(workshop.folder / "bomb.xlsx", {}, {{"load"}}); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("64 MB")));
}

TEST(Tables, ThousandsAreReadWhereTheTableTellsThemFromDecimals)
{
  const Workshop workshop;
  const auto read = [&](const std::string &rows, const std::optional<char> mark = {}) {
    return read_table(workshop.write("rows.csv", "wall;load\n" + rows), {}, {{"load"}, "", mark});
  };
  for (const char *rows : {"A;1,600\nB;750.5\n", "A;1.600\nB;750,5\n", "A;1'600\nB;750.5\n", "A;1 600\nB;750,5\n"})
  {
    const Table table = read(rows);
    EXPECT_THAT(loads_of(table), testing::ElementsAre("1600", "750.5")) << rows;
  }
  EXPECT_THAT([&] { read("A;1,600\nB;750\n"); }, testing::ThrowsMessage<InputError>(testing::HasSubstr("thousands")));
  EXPECT_EQ(loads_of(read("A;1,600\nB;750\n", '.')).front(), "1600");
  EXPECT_EQ(loads_of(read("A;1,600\nB;750\n", ',')).front(), "1.600");
}
}
}

#include <traglast/output/field_files.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
std::string start_of_pieces(const std::filesystem::path &name) { return "pieces/" + name.filename().string() + "_"; }
}

void write_field(ResultFolder &folder, const std::string &name, VtuFile file)
{
  const Team team = file.mesh.team();
  const double n_cells = static_cast<double>(file.n_cells());
  if (team.is_alone() || team.sum(n_cells) < static_cast<double>(file.mesh.model().analysis.least_cells_for_pieces))
  {
    file.gather(Audience::leader);
    if (folder.is_leader())
      folder.write(name + ".vtu", file.text());
    return;
  }
  std::vector<std::string> pieces = folder.write_each(fmt::format("{}{:04}.vtu", start_of_pieces(name), team.rank()),
                                                      n_cells > 0 ? std::optional(file.text()) : std::nullopt);
  // Only a rank with cells knows the arrays.
  const Rank fullest = team.rank_of_largest(n_cells);
  if (std::filesystem::path(name).has_parent_path())
    for (std::string &piece : pieces)
      piece.insert(0, "../");
  folder.write(name + ".pvtu", team.broadcast(file.text_of_index(pieces), fullest));
}

void keep_field(ResultFolder &folder, const std::string &name)
{
  if (!folder.is_leader())
    return;
  folder.keep_all(name);
  folder.keep_all(start_of_pieces(name));
}

std::optional<std::string> file_of_field(const ResultFolder &folder, const std::string &name)
{
  for (const char *extension : {".vtu", ".pvtu"})
    if (folder.has(name + extension))
      return folder.name_for(name + extension);
  return std::nullopt;
}
}

#include <traglast/analysis/verdict.h>
#include <traglast/mesh/first_mesh.h>
#include <traglast/migration/journals.h>
#include <traglast/migration/releases.h>
#include <traglast/syntax/json.h>

#include <sstream>

namespace Traglast
{
namespace
{
/// They knew no checks, so only the bounds establish anything.
RunResult earlier_result_from(const Json &list)
{
  RunResult result = {status_named(list.at(0)),
                      number_or_nothing(list.at(1)),
                      number_or_nothing(list.at(2)),
                      number_or_nothing(list.at(3)),
                      list.at(4),
                      list.at(5),
                      list.at(6)};
  for (const Json &warning : list.at(7))
    result.warnings.emplace_back(warning.get<std::string>());
  list.at(8).get_to(result.models);
  for (const Json &own : list.size() > 9 ? list.at(9) : Json::array())
    result.utilisations.push_back(
      {own.at(0), own.at(1), own.at(2), space_vector(own.at(3), own.at(4), own.at(5)), own.at(6)});
  if (list.size() > 10)
    list.at(10).get_to(result.in_service);
  const std::string reason = "an earlier release has found the bounds; run it again in another folder";
  if (result.status != Status::refused)
    result.own_checks = {strength_check(result.status, result.lower, result.upper, result.message),
                         {"ductility", Verdict::not_established, reason},
                         {"stability", Verdict::not_established, reason}};
  return result;
}

Spelling spelling_in(const Release release)
{
  return {[release](const Section &input) { return identity_in(release, input); },
          [](const Section &model) { return to_text(as_stored(model)); }};
}

bool still_holds(const Release release, const Task &task)
{
  bool holds = false;
  Faults().attempt(
    [&]
    {
      const Job job = task.job();
      // The first release's rows of the codes have been corrected too.
      holds = keeps_second_results(job.input, job.model) &&
              (release == Release::second || (!task.reports_codes && keeps_first_results(first_mesh(job.model))));
    });
  return holds;
}
}

EarlierRuns::EarlierRuns(const std::string &text)
{
  try
  {
    std::istringstream lines(text);
    std::string line;
    std::getline(lines, line);
    for (const Json &run : Json::parse(line).value("runs", Json::array()))
      results[0][run.at(0)] = earlier_result_from(run.at(1));
    while (std::getline(lines, line))
    {
      const Json run = Json::parse(line);
      results[1][run.at(0)] = earlier_result_from(run.at(1));
    }
  }
  catch (const Json::exception &)
  {
    // The lines before it hold.
  }
}

Recollection EarlierRuns::operator()(const Task &task) const
{
  static const std::array<Spelling, 2> spellings = {spelling_in(Release::first), spelling_in(Release::second)};
  for (const Release release : {Release::second, Release::first})
    if (const std::size_t number = static_cast<std::size_t>(release); !results[number].empty())
      if (const std::string key = task.key(spellings[number]); results[number].count(key) > 0)
        return still_holds(release, task) ? Recollection{results[number].at(key)}
                                          : Recollection{{}, /*is_outdated=*/true};
  return {};
}
}

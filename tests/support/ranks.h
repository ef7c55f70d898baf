#pragma once

#include <support/models.h>
#include <support/runs.h>

namespace Traglast::Testing
{
inline std::vector<std::string> on_fixed_mesh(const std::string &model, const std::string &solver = "automatic")
{
  return {shipped(model),
          "--set",
          "Analysis/Adapt = false",
          "--set",
          "Analysis/Target gap = 0.01 %",
          "--set",
          IS_SLOW_SUITE ? "Analysis/Mesh size = automatic" : "Analysis/Mesh size = 1 m",
          "--set",
          "Analysis/Linear solver = " + solver};
}

inline void expect_agreement(const Workshop &first, const Workshop &second)
{
  for (const char *bound : {"lower_bound", "upper_bound"})
    EXPECT_NEAR(first.summary().at(bound).get<double>() / second.summary().at(bound).get<double>(), 1, 1e-5) << bound;
  EXPECT_NEAR(first.summary().at("load_path").at("collapse_factor").get<double>() /
                second.summary().at("load_path").at("collapse_factor").get<double>(),
              1, 1e-4);
  // The field at the given load is unique, but its peaks have about the root of the solve's error.
  const nlohmann::json given = first.summary().at("given_load");
  const nlohmann::json other = second.summary().at("given_load");
  for (const char *list : {"bars", "layers", "concrete"})
    for (const auto &[name, part] :
         given.is_null() ? nlohmann::json::object_t() : given.at(list).get<nlohmann::json::object_t>())
      EXPECT_NEAR(part.at("utilisation"), other.at(list).at(name).at("utilisation"), 0.02) << name;
  EXPECT_EQ(second.check_result().exit_status, 0);
}

inline void expect_ranks_to_agree(const std::string &model, const std::string &solver, const std::vector<int> &counts)
{
  const Workshop alone;
  const int status = alone.run(on_fixed_mesh(model)).exit_status;
  for (const int n_ranks : counts)
  {
    SCOPED_TRACE(testing::Message() << n_ranks << " ranks");
    const Workshop shared;
    const Outcome outcome = shared.run_on(n_ranks, on_fixed_mesh(model, solver));
    ASSERT_EQ(outcome.exit_status, status) << outcome.errors;
    expect_agreement(alone, shared);
    EXPECT_EQ(outcome.out.find("Status"), outcome.out.rfind("Status"));
  }
}
}

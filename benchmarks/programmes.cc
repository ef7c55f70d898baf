// Solves the two programmes of a model's first mesh to a gap of 1e-4, on one thread:
//   programme_benchmark FILE.prm FOLDER [SETTING]...
// It writes them to the folder for other solvers, unless that is `-`, and prints a line of JSON for each.

#include <traglast/bounds/lower_search.h>
#include <traglast/bounds/upper_search.h>
#include <traglast/conic/benchmark_format.h>
#include <traglast/conic/stiffness_matrix.h>
#include <traglast/input/job.h>
#include <traglast/mesh/first_mesh.h>
#include <traglast/parallel/process.h>

#include <fmt/format.h>

#include <chrono>
#include <fstream>
#include <iostream>

namespace Traglast
{
namespace
{
/// The least of a few runs, or of one if that is long.
double seconds_of(const std::function<void()> &work)
{
  double least = std::numeric_limits<double>::infinity();
  double total = 0;
  for (unsigned int run = 0; run < 5 && total < 1; ++run)
  {
    const std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();
    work();
    const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    least = std::min(least, seconds);
    total += seconds;
  }
  return least;
}

double seconds_of_a_factorisation(const Conic::Programme &programme)
{
  const Conic::Subdomain whole(programme);
  Conic::StiffnessMatrix matrix(programme, whole);
  const std::vector<Conic::Stiffness> stiffnesses(programme.n_points(), {1, 0, 0, 1, 0, 1});
  matrix.factorise(programme, stiffnesses);
  return seconds_of([&] { matrix.factorise(programme, stiffnesses); });
}

void measure(const std::string &bound, const Discretisation &elements, const std::filesystem::path &folder)
{
  const Assembly assembly(elements.mesh.layout(), elements.mesh.model().stages.back().loading);
  const Conic::Programme programme = assembly.programme(elements, final_allowance);
  if (folder != "-")
  {
    std::ofstream file(folder / (bound + ".cbf"));
    Conic::write_benchmark_format(programme, assembly.load_factor_scale(), file);
  }
  Conic::Solution solution;
  const double seconds = seconds_of([&] { solution = Conic::Solver().solve(programme, {}); });
  solution.iterate.reset();
  std::cout << fmt::format(R"({{"bound": "{}", "cells": {}, "solved": {}, "objective": {:.7f}, "iterations": {}, )"
                           R"("seconds": {:.4f}, "factorisations": {:.4f}}})",
                           bound, elements.mesh.n_cells(), solution.status == Conic::Status::solved,
                           solution.load_factor * assembly.load_factor_scale(), solution.iterations, seconds,
                           solution.iterations * seconds_of_a_factorisation(programme))
            << std::endl;
}
}
}

int main(const int argc, char **argv)
{
  using namespace Traglast;
  set_n_threads(1);
  const SerialLibraries serial;
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  Section input = scan_file(arguments.at(0));
  for (std::size_t i = 2; i < arguments.size(); ++i)
    apply_setting(input, arguments[i]);
  const Mesh mesh = first_mesh(read_job(input).model);
  measure("lower", StressElements(mesh), arguments.at(1));
  measure("upper", VelocityElements(mesh), arguments.at(1));
  return 0;
}

#pragma once

#include <traglast/analyse.h>
#include <traglast/output/summary.h>
#include <traglast/output/vtu.h>

// What lies behind the installed headers.
namespace Traglast
{
struct Structure::Data
{
  Section input;
};

struct KeptStep
{
  VtuFile file;
  Mesh mesh;
  /// At the vertices, then at the middles of the edges.
  std::vector<SpaceVector> displacements;
};

using KeptSteps = std::map<std::size_t, KeptStep>;

struct Result::Data
{
  /// It has one of the two.
  std::optional<JobResults> job;
  std::optional<StudyResults> study;
  KeptSteps steps;
  /// Where the analysis has written its files, for the terminal.
  std::string folder_text;
  bool is_leader = true;
};

struct Internals
{
  using Content = Result::Data;

  static const Section &input_of(const Structure &structure) { return structure.data->input; }
  /// Parts it from its copies.
  static Section &edit(Structure &structure);
  static Result result_of(Content content) { return Result(std::make_shared<const Content>(std::move(content))); }
  static const Content &content_in(const Result &result) { return *result.data; }
};

/// Reads all of the input, and of a study all rows. The mesh is that of the first. Throws InputError.
Mesh checked_mesh(Section input);

inline Audience audience_of(const AnalysisOptions &options)
{
  return options.fields_on_all_ranks ? Audience::everyone : Audience::leader;
}

/// The title and the notes.
std::vector<std::string> introduction_of(const Model &model);

Result::Step public_step(const Model &model, const PathStep &step);

/// Throws std::out_of_range.
const KeptStep &kept_step(const Result &result, std::size_t step);
}

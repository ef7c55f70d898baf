#pragma once

#include <traglast/mesh/mesh.h>
#include <traglast/syntax/section.h>

// How the two releases that bore the number 0.1.0 knew an input, and which of their results still hold.

namespace Traglast
{
enum class Release
{
  first,
  second
};

/// The input as it was before any migration.
Section as_stored(Section input);

/// The text by which that release knows an input that has been read.
std::string identity_in(Release release, const Section &input);

/// Whether the results of the second release still hold. The input must say that release's defaults. It overrated
/// narrow plates, pads, hooks, laps and short anchorages, and kept the plates of loads that do not act.
bool keeps_second_results(const Section &input, const Model &model);

/// Whether the bounds that format 1 stored for a model still hold. Its release made bends and anchor plates rigid,
/// welded bars that touch, and could miss a small load on plain concrete.
bool keeps_first_results(const Mesh &mesh);
}

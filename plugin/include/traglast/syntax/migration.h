#pragma once

#include <traglast/syntax/section.h>

#include <set>

// Parameter files that the program has written name their release in their first line. Those of 0.1.0, the number of
// the first two releases, have format 1. It has the same syntax as format 2, but its defaults were the stronger
// reading.
namespace Traglast
{
bool has_earlier_defaults(const std::string &text);

/// Says the earlier defaults outright, in the subsections that come from these files.
void migrate(Section &input, const std::set<std::string> &files);

/// Checkpoints know their input by its text, which each release has spelt in its own way.
enum class Release
{
  first,
  second,
  present
};

/// The input as a release would have it, before any migration.
Section as_read_by(Release release, Section input);

/// The text by which that release knows an input that has been read.
std::string identity_of(const Section &input, Release release);
}

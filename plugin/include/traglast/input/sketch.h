#pragma once

#include <traglast/model/model.h>

// What a mesh file or a drawing holds, in mm.

namespace Traglast
{
struct Circle
{
  SpaceVector centre;
  double diameter = 0;
};

/// A closed one repeats its first point.
struct Stroke
{
  Path points;
  Location location;
  std::optional<Circle> circle = {};
  bool borders_hatch = false;
};

/// Positions among the nodes of a sketch.
using NodeTriple = std::array<Index, 3>;

/// A layer of a drawing, or a physical group of a mesh.
struct SketchLayer
{
  std::vector<Stroke> strokes;
  std::vector<NodeTriple> triangles;
  /// What is on the layer and cannot be used.
  std::vector<Fault> obstacles;
  /// What is on it and is left out, such as `TEXT`: the first of each kind, and their number.
  std::map<std::string, std::pair<Location, std::size_t>> skipped;
  /// The other layers on which its blocks have lines, each with the first such block.
  std::map<std::string, Fault> layers_of_blocks;
};

struct Sketch
{
  std::map<std::string, SketchLayer> layers;
  std::vector<SpaceVector> nodes;
  /// Each once, whether it has a group or not.
  std::vector<NodeTriple> triangles;
  Sentences notes;
  /// It has only doubts.
  Faults remarks;
  bool is_drawing = false;
  /// Of a drawing whose unit the input does not state: where it could.
  std::optional<Location> unit_not_given;
  /// Of a drawing: ends that are no farther apart are joined.
  double tolerance = 0;
  /// For messages.
  std::string source = "the geometry file";
};

/// Gmsh's formats 2.2 and 4.1, as text or binary. A group without a name has its number as one. Throws InputError.
Sketch read_msh(const std::string &bytes, const std::string &file_name, double unit);

/// The model space of a DXF file. Without a `unit` the drawing's own counts. Throws InputError.
Sketch read_dxf(const std::string &bytes, const std::string &file_name, std::optional<double> unit);
}

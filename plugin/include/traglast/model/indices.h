#pragma once

namespace Traglast
{
/// A position in one of the lists of a model or a mesh.
using Index = unsigned int;
using MaterialIndex = Index;
using PanelIndex = Index;
using ZoneIndex = Index;
using BarIndex = Index;
using SupportIndex = Index;
using LoadIndex = Index;
}

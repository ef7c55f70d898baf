#pragma once

#include <traglast/input/model_draft.h>
#include <traglast/syntax/section.h>

namespace Traglast
{
/// Reads and checks all parts, and fills the defaults into the tree. Throws InputError, with the earlier faults too.
ModelDraft read_draft(Section &root, Faults faults = {});

inline Model read_model(Section &root, const Faults &earlier = {}) { return settled(read_draft(root, earlier)); }
}

#pragma once

#include "report/text/text_layout.hpp"

namespace holdfast::detail {
using TextPage = TextLayout;
}

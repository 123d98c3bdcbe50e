#pragma once

#include "report/figure_text.hpp"

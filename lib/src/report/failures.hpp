#pragma once

#include "results/failures.hpp"

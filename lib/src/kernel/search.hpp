#pragma once

#include "kernel/dispatch.hpp"

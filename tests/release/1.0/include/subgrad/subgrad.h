/* All that a plugin in C needs. A program that embeds the engine includes <subgrad/engine.h>. */
#ifndef SUBGRAD_SUBGRAD_H
#define SUBGRAD_SUBGRAD_H

#include <subgrad/host.h>
#include <subgrad/method.h>
#include <subgrad/observer.h>

#endif

/* The bundled allocator: first fit, with the blocks in use listed by address. */
#ifndef PCURV_I_CALL_ARENA_H
#define PCURV_I_CALL_ARENA_H

#include "../base/integer.h"

typedef struct pcurv_i_arena_block {
    struct pcurv_i_arena_block *next;
    size_t bytes; /* with this header */
} pcurv_i_arena_block;

static inline void *pcurv_i_arena_allocate(void *state, size_t bytes)
{
    pcurv_arena *arena = (pcurv_arena *)state;
    if (bytes > arena->pcurv_i_size) return NULL;
    bytes = pcurv_i_round_up(bytes + sizeof(pcurv_i_arena_block), 8);

    pcurv_i_arena_block *before = NULL, *after = (pcurv_i_arena_block *)arena->pcurv_i_first;
    size_t offset = 0;
    for (; after; before = after, after = after->next) {
        const size_t start = (size_t)((unsigned char *)after - arena->pcurv_i_buffer);
        if (start - offset >= bytes) break;
        offset = start + after->bytes;
    }
    if (arena->pcurv_i_size - offset < bytes) return NULL;

    pcurv_i_arena_block *block = (pcurv_i_arena_block *)(void *)(arena->pcurv_i_buffer + offset);
    block->next = after;
    block->bytes = bytes;
    if (before) before->next = block;
    if (!before) arena->pcurv_i_first = block;
    arena->peak = pcurv_i_max(arena->peak, arena->pcurv_i_padding + offset + bytes);
    return block + 1;
}

static inline void pcurv_i_arena_release(void *state, void *memory, size_t bytes)
{
    pcurv_arena *arena = (pcurv_arena *)state;
    pcurv_i_arena_block *block = (pcurv_i_arena_block *)memory - 1;
    pcurv_i_arena_block *before = (pcurv_i_arena_block *)arena->pcurv_i_first;
    (void)bytes;
    if (before == block) {
        arena->pcurv_i_first = block->next;
        return;
    }
    while (before->next != block) before = before->next;
    before->next = block->next;
}

PCURV_I_API void pcurv_arena_init(pcurv_arena *arena, pcurv_env *env, void *buffer, size_t bytes)
{
    const size_t padding = (0 - (uintptr_t)buffer) % 8;
    PCURV_I_MEMSET(arena, 0, sizeof *arena);
    if (buffer && bytes > padding) {
        arena->pcurv_i_buffer = (unsigned char *)buffer + padding;
        arena->pcurv_i_size = bytes - padding;
        arena->pcurv_i_padding = padding;
    }
    env->allocator.allocate = pcurv_i_arena_allocate;
    env->allocator.release = pcurv_i_arena_release;
    env->allocator.state = arena;
    env->memory = pcurv_i_max(arena->pcurv_i_size, 1);
}

#endif

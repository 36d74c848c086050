/* The summary of a sweep. It is made from the JSON lines, so that it covers resumed ones too. */

typedef enum { ZERO, NILPOTENT, NOT_NILPOTENT, BAD_PRIME, FAILED, BEHAVIOURS } behaviour;

static const char *const behaviour_names[BEHAVIOURS] = {"zero", "nilpotent", "not nilpotent",
                                                        "bad reduction", "error"};

typedef struct {
    const entry *entry;
    uint64_t p;
    behaviour behaviour;
    size_t shape; /* for a nilpotent one, the number of its blocks in `shapes`, from 1 */
} outcome;

typedef struct {
    size_t totals[BEHAVIOURS];
    int detailed; /* whether to keep the rest */
    outcome *outcomes;
    char **shapes;
    size_t count, shape_count;
} summary;

static size_t find_shape(summary *s, const char *answer)
{
    static const char key[] = ",\"nilpotent_blocks\":";
    const char *blocks = strstr(answer, key);
    if (!blocks) return 0;
    blocks += sizeof key - 1;
    const size_t length = strcspn(blocks, "]") + 1;
    for (size_t i = 0; i < s->shape_count; i++)
        if (!strncmp(s->shapes[i], blocks, length)) return i + 1;
    string copy = {NULL, 0, 0};
    putf(&copy, "%.*s", (int)length, blocks);
    s->shapes = (char **)grow((void *)s->shapes, s->shape_count, sizeof *s->shapes);
    s->shapes[s->shape_count++] = copy.text;
    return s->shape_count;
}

/* `answer` is a job's line from the value of "status" on. */
static void note_outcome(summary *s, const job *j, const char *answer)
{
    outcome o = {j->entry, j->p, NOT_NILPOTENT, 0};
    if (strncmp(answer, "\"ok\"", 4) != 0)
        o.behaviour = strncmp(answer, "\"error\"", 7) ? BAD_PRIME : FAILED;
    else if (s->detailed && strstr(answer, ",\"nilpotent\":true"))
        o.behaviour = strstr(answer, ",\"zero\":true") ? ZERO : NILPOTENT;
    s->totals[o.behaviour]++;
    if (!s->detailed) return;
    if (o.behaviour == NILPOTENT) o.shape = find_shape(s, answer);
    s->outcomes = (outcome *)grow(s->outcomes, s->count, sizeof *s->outcomes);
    s->outcomes[s->count++] = o;
}

/* Outcomes that are summed up together: one equation at many primes, or many at one. */
typedef struct {
    const outcome *outcomes;
    size_t count;
    int by_prime;
} group;

#define ANY_SHAPE SIZE_MAX

static int is_like(const outcome *o, behaviour b, size_t shape)
{
    return o->behaviour == b && (shape == ANY_SHAPE || o->shape == shape);
}

static size_t count_like(group g, behaviour b, size_t shape)
{
    size_t count = 0;
    for (size_t i = 0; i < g.count; i++) count += (size_t)is_like(&g.outcomes[i], b, shape);
    return count;
}

/* Ends a line with the names of the outcomes of one kind, wrapped. */
static void put_names(string *out, group g, behaviour b, size_t shape)
{
    enum { MOST = 200, WIDTH = 72 };
    size_t seen = 0, line = (size_t)(strrchr(out->text, '\n') - out->text);
    for (size_t i = 0; i < g.count; i++) {
        const outcome *o = &g.outcomes[i];
        if (!is_like(o, b, shape) || ++seen > MOST) continue;
        put(out, seen > 1 ? "," : ":");
        if (out->length - line > WIDTH) {
            line = out->length;
            put(out, "\n     ");
        }
        if (g.by_prime) putf(out, " %" PRIu64, o->p);
        if (!g.by_prime) putf(out, " %s", o->entry->label);
    }
    if (seen > MOST) putf(out, ", and %zu more", seen - MOST);
    put(out, "\n");
}

/* The nilpotent ones, by their blocks. The commonest blocks need no names, if they are the rule. */
static void put_shapes(string *out, const summary *s, group g, int are_the_rule)
{
    size_t commonest = 0;
    for (size_t shape = 1; shape <= s->shape_count; shape++)
        if (count_like(g, NILPOTENT, shape) > count_like(g, NILPOTENT, commonest))
            commonest = shape;
    for (size_t shape = 1; shape <= s->shape_count; shape++) {
        const size_t count = count_like(g, NILPOTENT, shape);
        if (!count) continue;
        putf(out, "  nilpotent with blocks %s (%zu)", s->shapes[shape - 1], count);
        if (are_the_rule && shape == commonest)
            put(out, "\n");
        else
            put_names(out, g, NILPOTENT, shape);
    }
}

/* Returns the commonest behaviour. */
static behaviour put_group(string *out, const summary *s, group g)
{
    size_t counts[BEHAVIOURS];
    behaviour rule = ZERO;
    for (int b = 0; b < BEHAVIOURS; b++) {
        counts[b] = count_like(g, (behaviour)b, ANY_SHAPE);
        if (counts[b] > counts[rule]) rule = (behaviour)b;
    }
    const char *label = g.outcomes->entry->label;
    putf(out, "\nSummary%s%s", g.by_prime && label ? " of " : "", g.by_prime && label ? label : "");
    if (!g.by_prime) putf(out, " at p = %" PRIu64, g.outcomes->p);
    putf(out, ": %s %s all ", behaviour_names[rule], g.by_prime ? "at" : "for");
    if (counts[rule] < g.count) putf(out, "but %zu of ", g.count - counts[rule]);
    putf(out, "%zu %s%s\n", g.count, g.by_prime ? "prime" : "equation", plural(g.count));
    for (int b = 0; b < BEHAVIOURS; b++) {
        if (b == NILPOTENT && s->shape_count) {
            put_shapes(out, s, g, b == (int)rule);
        } else if (counts[b] && b != (int)rule) {
            putf(out, "  %s (%zu)", behaviour_names[b], counts[b]);
            put_names(out, g, (behaviour)b, ANY_SHAPE);
        }
    }
    return rule;
}

static void print_summary(const summary *s, const settings *given)
{
    const int by_prime = several_primes(&given->primes);
    int rules[BEHAVIOURS] = {0};
    string out = {NULL, 0, 0};
    for (size_t first = 0, end = 0; first < s->count; first = end) {
        while (end < s->count && (!by_prime || s->outcomes[end].entry == s->outcomes[first].entry))
            end++;
        const group g = {s->outcomes + first, end - first, by_prime};
        rules[put_group(&out, s, g)] = by_prime && given->command == INVARIANTS;
    }
    if (rules[ZERO])
        put(&out, "Zero at almost all primes is evidence that all solutions are algebraic, by the\n"
                  "Grothendieck-Katz conjecture. A finite sweep is no proof.\n");
    if (rules[NILPOTENT] || rules[NOT_NILPOTENT])
        put(&out, "Not zero at most primes is evidence of a transcendental solution: if all were\n"
                  "algebraic, it would be zero at almost all primes (the proved direction of the\n"
                  "Grothendieck-Katz conjecture). A finite sweep is no proof.\n");
    print(&out);
    free(out.text);
}

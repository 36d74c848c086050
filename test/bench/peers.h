/* Other libraries, for comparison. Each function prepares a product of random operands of size n,
 * and returns a task that computes it, or null if that library is not installed. */
#ifdef __cplusplus
extern "C" {
#endif

typedef void (*peer_task)(void *unused);

peer_task peer_flint(int matrices, uint64_t p, long n);
peer_task peer_ntl(int matrices, uint64_t p, long n);

#ifdef __cplusplus
}
#endif

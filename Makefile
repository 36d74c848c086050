# `make` and `make test` need only a C99 compiler and make. It is written for both GNU and BSD make.

CFLAGS ?= -O2
PREFIX ?= /usr/local
BUILD ?= build
THREADS ?= -pthread
# For cross builds: the suffix of programs, and the emulator that runs them.
EXE ?=
RUN ?=

VERSION = $$(sed -n 's/^.define PCURV_VERSION "\(.*\)"/\1/p' pcurv_ff.h)
PUBLIC := pcurv.h pcurv_ff.h pcurv_poly.h pcurv_mat.h
LIBRARY := $(PUBLIC) pcurv_impl/*/*.h
OBJECT := $(BUILD)/pcurv.o
COMMAND := $(BUILD)/pcurv$(EXE)
UNIT := $(BUILD)/unit$(EXE)
EXAMPLES ?= airy algebraic at_point black_box factor ising
INCLUDE ?= -I.
COMPILE = mkdir -p $(BUILD) && $(CC) $(INCLUDE) $(CPPFLAGS) $(CFLAGS)

.PHONY: all examples test unit bench single web dist install uninstall clean

all: $(COMMAND)

# The library is compiled once, for the command and the examples.
$(OBJECT): examples/library.c $(LIBRARY)
	$(COMPILE) -c examples/library.c -o $@

$(COMMAND): examples/pcurv/*.[ch] $(OBJECT)
	$(COMPILE) -DPCURV_EXTERN $(THREADS) examples/pcurv/main.c $(OBJECT) $(LDFLAGS) -o $@

examples: $(OBJECT)
	for name in $(EXAMPLES); do \
	    $(COMPILE) -DPCURV_EXTERN examples/$$name.c $(OBJECT) $(LDFLAGS) -o $(BUILD)/$$name$(EXE) \
	    || exit 1; done

# ---- Tests and benchmarks. They look inside the library, so they compile it themselves.

$(UNIT): test/unit/*.[ch] examples/pcurv/quota.h examples/pcurv/system.h $(LIBRARY)
	$(COMPILE) $(THREADS) test/unit/main.c $(LDFLAGS) -o $@

test:
	@$(MAKE) -s -j2 $(COMMAND) $(UNIT)
	@sh test/run.sh $(UNIT) $(COMMAND)

# The library's tests alone. ARGS may be --quick, and names of tests.
unit: $(UNIT)
	$(RUN) $(UNIT) $(ARGS)

# A peer that does not build is replaced by an empty column.
$(BUILD)/bench: test/bench/*.[ch]* examples/pcurv/system.h $(LIBRARY)
	mkdir -p $(@D)
	peers=; \
	if $(CC) -O2 -DHAVE_PEER -c test/bench/peer_flint.c -o $@-flint.o 2>/dev/null; \
	then peers="-lflint -lgmp"; else $(CC) -c test/bench/peer_flint.c -o $@-flint.o; fi; \
	if $(CXX) -O2 -DHAVE_PEER -c test/bench/peer_ntl.cpp -o $@-ntl.o 2>/dev/null; \
	then peers="$$peers -lntl -lstdc++"; else $(CC) -x c -c test/bench/peer_ntl.cpp -o $@-ntl.o; fi; \
	$(COMPILE) $(THREADS) test/bench/bench.c $@-flint.o $@-ntl.o $$peers -lm $(LDFLAGS) -o $@

# ARGS may name sections. OPERATORS is a folder of published operators: see docs/performance.md.
OPERATORS ?= .
bench: $(BUILD)/bench $(COMMAND)
	$(BUILD)/bench $(COMMAND) $(OPERATORS) $(ARGS)

# ---- Packaging

single: $(BUILD)/single/pcurv.h

$(BUILD)/single/pcurv.h: $(LIBRARY) examples/packaging/single.awk
	mkdir -p $(@D) && awk -f examples/packaging/single.awk pcurv.h > $@

# The page is the command, compiled to WebAssembly. It needs clang, lld and wasi-libc.
WASM_CC ?= clang --target=wasm32-wasi
WASM_FLAGS ?= -O2 -Wl,--strip-all -Wl,-z,stack-size=1048576 -Wl,--stack-first
web: $(BUILD)/pcurv.html

$(BUILD)/pcurv.wasm: examples/pcurv/*.[ch] $(LIBRARY)
	mkdir -p $(BUILD) && $(WASM_CC) $(INCLUDE) $(WASM_FLAGS) examples/pcurv/main.c -o $@

$(BUILD)/pcurv.html: $(BUILD)/pcurv.wasm examples/web/*
	base64 < $(BUILD)/pcurv.wasm > $(BUILD)/pcurv.base64
	awk -v build=$(BUILD) -f examples/web/inline.awk examples/web/page.html > $@.part
	mv $@.part $@

DIST = pcurv-$(VERSION)
dist:
	rm -rf $(BUILD)/$(DIST) && mkdir -p $(BUILD)/$(DIST)
	cp -R $(PUBLIC) pcurv_impl examples test docs Makefile README.md $(BUILD)/$(DIST)
	tar -C $(BUILD) --exclude __pycache__ -czf $(BUILD)/$(DIST).tar.gz $(DIST)
	rm -rf $(BUILD)/$(DIST)

ROOT = "$(DESTDIR)$(PREFIX)"
FILL = sed -e 's|@PREFIX@|$(PREFIX)|' -e "s|@VERSION@|$(VERSION)|"
install: $(COMMAND)
	umask 022 && mkdir -p $(ROOT)/bin $(ROOT)/include $(ROOT)/share/man/man1 \
	    $(ROOT)/share/pkgconfig $(ROOT)/share/cmake/pcurv && \
	rm -rf $(ROOT)/share/doc/pcurv && mkdir -p $(ROOT)/share/doc/pcurv/docs && \
	cp README.md $(ROOT)/share/doc/pcurv && cp docs/*.md docs/*.svg $(ROOT)/share/doc/pcurv/docs && \
	rm -rf $(ROOT)/include/pcurv_impl $(ROOT)/bin/pcurv$(EXE) && \
	cp -R $(PUBLIC) pcurv_impl $(ROOT)/include && \
	cp $(COMMAND) $(ROOT)/bin && \
	$(FILL) docs/pcurv.1 > $(ROOT)/share/man/man1/pcurv.1 && \
	$(FILL) examples/packaging/pcurv.pc.in > $(ROOT)/share/pkgconfig/pcurv.pc && \
	cp examples/packaging/pcurv-config.cmake $(ROOT)/share/cmake/pcurv && \
	$(FILL) examples/packaging/pcurv-config-version.cmake.in \
	    > $(ROOT)/share/cmake/pcurv/pcurv-config-version.cmake

uninstall:
	rm -rf $(ROOT)/include/pcurv_impl $(ROOT)/share/cmake/pcurv $(ROOT)/share/doc/pcurv
	for header in $(PUBLIC); do rm -f $(ROOT)/include/$$header; done
	rm -f $(ROOT)/bin/pcurv$(EXE) $(ROOT)/share/man/man1/pcurv.1 $(ROOT)/share/pkgconfig/pcurv.pc

clean:
	rm -rf $(BUILD)

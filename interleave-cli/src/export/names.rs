//! Which names each language takes.

use anyhow::{Result, ensure};

pub(super) struct Language {
    name: &'static str,
    /// Keywords, and what the written file itself needs.
    reserved: &'static str,
    /// Names that the language declares by itself. They clash with a table's, but not with the start of a module's.
    predefined: &'static str,
    ignores_case: bool,
    /// Whether an underscore may stand where these ask.
    allows: fn(&str) -> bool,
    /// Whether the language has a function of this name that a table may not hide.
    is_taken: fn(&str) -> bool,
}

impl Language {
    /// `is_prefix` says that the name only starts a longer one, as it does in an address generator.
    pub(super) fn check(&self, name: &str, is_prefix: bool) -> Result<()> {
        let is_word = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
            && name.starts_with(|first: char| !first.is_ascii_digit());
        let language = self.name;
        ensure!(
            is_word && name.len() <= 48 && (self.allows)(name),
            "--name {name:?} is no identifier in {language}\nhelp: use up to 48 letters and digits, a letter first, with single underscores between"
        );
        let is =
            |word: &str| word == name || (self.ignores_case && word.eq_ignore_ascii_case(name));
        let predefined = if is_prefix { "" } else { self.predefined };
        let other = format!("{}_table", if name == "_" { "pi" } else { name });
        ensure!(
            !self.reserved.split_whitespace().chain(predefined.split_whitespace()).any(is),
            "--name {name:?} is a reserved word in {language}\nhelp: use --name {other}"
        );
        ensure!(
            !(self.is_taken)(name),
            "--name {name:?} is a function of the library in {language}\nhelp: use --name {other}"
        );
        Ok(())
    }
}

pub(super) const DATA: Language = Language {
    name: "a data file",
    reserved: "",
    predefined: "",
    ignores_case: false,
    allows: |_| true,
    is_taken: |_| false,
};

/// The name is put in upper case, where no word is reserved.
pub(super) const RUST: Language = Language { name: "Rust", reserved: "_", ..DATA };

pub(super) const C: Language = Language {
    name: "C or C++",
    reserved: "alignas alignof and and_eq asm auto bitand bitor bool break case catch char class co_await co_return
        co_yield compl concept const const_cast consteval constexpr constinit continue decltype default delete do
        double dynamic_cast else enum explicit export extern false float for friend goto if inline int linux long main
        mutable namespace new noexcept not not_eq nullptr operator or or_eq private protected public register
        reinterpret_cast requires restrict return short signed sizeof static static_assert static_cast std struct
        switch template this thread_local throw true try typedef typeid typename typeof typeof_unqual union unix
        unsigned using virtual void volatile while xor xor_eq NULL",
    allows: |name| !name.starts_with('_') && !name.contains("__") && !is_in_stdint(name),
    is_taken: is_built_in,
    ..DATA
};

/// The functions that GCC and Clang know with no header.
fn is_built_in(name: &str) -> bool {
    const MATHS: &str = "acos acosh asin asinh atan atan2 atanh cabs cacos cacosh carg casin casinh catan catanh cbrt ccos ccosh ceil
        cexp cimag clog clog10 conj copysign cos cosh cpow cproj creal csin csinh csqrt ctan ctanh drem erf erfc exp
        exp10 exp2 expm1 fabs fdim finite floor fma fmax fmin fmod frexp gamma hypot ilogb isinf isnan j0 j1 jn
        ldexp lgamma llrint llround log log10 log1p log2 logb lrint lround modf nan nearbyint nextafter nexttoward
        pow pow10 remainder remquo rint round roundeven scalb scalbln scalbn signbit significand sin sincos sinh
        sqrt tan tanh tgamma trunc y0 y1 yn";
    const OTHERS: &str = "abort abs aligned_alloc alloca bcmp bcopy bzero calloc dcgettext dgettext execl execle execlp execv execve
        execvp exit feclearexcept fegetenv fegetexceptflag fegetround feholdexcept feraiseexcept fesetenv
        fesetexceptflag fesetround fetestexcept feupdateenv ffs ffsimax ffsl ffsll fork fprintf fprintf_unlocked
        fputc fputc_unlocked fputs fputs_unlocked free fscanf fwrite fwrite_unlocked gamma_r gammaf_r gammal_r
        gettext imaxabs index isalnum isalpha isascii isblank iscntrl isdigit isgraph islower isprint ispunct
        isspace isupper iswalnum iswalpha iswblank iswcntrl iswdigit iswgraph iswlower iswprint iswpunct iswspace
        iswupper iswxdigit isxdigit labs lgamma_r lgammaf_r lgammal_r llabs malloc memchr memcmp memcpy memmove
        mempcpy memset posix_memalign printf printf_unlocked putc putc_unlocked putchar putchar_unlocked puts
        puts_unlocked realloc rindex scanf snprintf sprintf sscanf stpcpy stpncpy strcasecmp strcat strchr strcmp
        strcpy strcspn strdup strfmon strftime strlen strncasecmp strncat strncmp strncpy strndup strnlen strpbrk
        strrchr strspn strstr toascii tolower toupper towlower towupper vfprintf vfscanf vprintf vscanf vsnprintf
        vsprintf vsscanf";
    let is_type = |suffix: &str| {
        ["", "f", "l", "f16", "f32", "f32x", "f64", "f64x", "f128", "d32", "d64", "d128"]
            .contains(&suffix)
    };
    MATHS.split_whitespace().any(|stem| name.strip_prefix(stem).is_some_and(is_type))
        || OTHERS.split_whitespace().any(|known| known == name)
}

/// Whether `<stdint.h>` has this name, or may get it.
fn is_in_stdint(name: &str) -> bool {
    let of_a_type = ["INT", "UINT", "SIZE_", "PTRDIFF_", "SIG_ATOMIC_", "WCHAR_", "WINT_"]
        .iter()
        .any(|start| name.starts_with(start));
    ["_t", "_MAX", "_MIN"].iter().any(|end| name.ends_with(end))
        || (of_a_type && name.ends_with("_WIDTH") && !name.starts_with("INTER"))
}

pub(super) const PYTHON: Language = Language {
    name: "Python",
    reserved: "False None True __debug__ and as assert async await break class continue def del elif else except
        finally for from global if import in is lambda nonlocal not or pass raise return try while with yield",
    ..DATA
};

pub(super) const MATLAB: Language = Language {
    name: "MATLAB or Octave",
    reserved: "break case catch classdef continue do else elseif end end_try_catch end_unwind_protect endarguments
        endclassdef endenumeration endevents endfor endfunction endif endmethods endparfor endproperties endspmd
        endswitch endwhile for function global if otherwise parfor persistent return spmd switch try until
        unwind_protect unwind_protect_cleanup while",
    allows: |name| !name.starts_with('_'),
    ..DATA
};

pub(super) const VHDL: Language = Language {
    name: "VHDL",
    reserved: "abs access after alias all and architecture array assert assume attribute begin block body buffer bus
        case component configuration constant context cover default disconnect downto else elsif end entity exit
        fairness file for force function generate generic group guarded if impure in inertial inout is label library
        linkage literal loop map mod nand natural new next nor not null of on open or others out package parameter
        port postponed procedure process property protected pure range record register reject release rem report
        restrict return rol ror select sequence severity shared signal sla sll sra srl strong subtype then to
        transport type unaffected units until use variable vmode vprop vunit wait when while with xnor xor
        assume_guarantee inherit private restrict_guarantee view vpkg",
    predefined: "maximum minimum std work",
    ignores_case: true,
    allows: |name| name.split('_').all(|part| !part.is_empty()),
    ..DATA
};

pub(super) const VERILOG: Language = Language {
    name: "Verilog or SystemVerilog",
    reserved: "accept_on alias always always_comb always_ff always_latch and assert assign assume automatic before
        begin bind bins binsof bit break buf bufif0 bufif1 byte case casex casez cell chandle checker class clocking
        cmos config const constraint context continue cover covergroup coverpoint cross deassign default defparam
        design disable dist do edge else end endcase endchecker endclass endclocking endconfig endfunction
        endgenerate endgroup endinterface endmodule endpackage endprimitive endprogram endproperty endsequence
        endspecify endtable endtask enum event eventually expect export extends extern final first_match for force
        foreach forever fork forkjoin function generate genvar global highz0 highz1 if iff ifnone ignore_bins
        illegal_bins implements implies import incdir include initial inout input inside instance int integer
        interconnect interface intersect join join_any join_none large let liblist library local localparam logic
        longint macromodule matches medium modport module nand negedge nettype new nexttime nmos nor noshowcancelled
        not notif0 notif1 null or output package packed parameter pmos posedge primitive priority program property
        protected pull0 pull1 pulldown pullup pulsestyle_ondetect pulsestyle_onevent pure rand randc randcase
        randsequence rcmos real realtime ref reg reject_on release repeat restrict return rnmos rpmos rtran rtranif0
        rtranif1 s_always s_eventually s_nexttime s_until s_until_with scalared sequence shortint shortreal
        showcancelled signed small soft solve specify specparam static string strong strong0 strong1 struct super
        supply0 supply1 sync_accept_on sync_reject_on table tagged task this throughout time timeprecision timeunit
        tran tranif0 tranif1 tri tri0 tri1 triand trior trireg type typedef union unique unique0 unsigned until
        until_with untyped use uwire var vectored virtual void wait wait_order wand weak weak0 weak1 while wildcard
        wire with within wor xnor xor bool wone wreal",
    predefined: "mailbox process semaphore",
    ..DATA
};

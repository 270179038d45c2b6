import Famsched.Checker.Settling
import Famsched.Checker.Sweep

/-!
# Following the hints

Hints say which weights to try and where to branch. They can save time or waste it. They cannot
close a case that is possible, and that is proved here for all hints.
-/

namespace Famsched.Checker

/-- What to do with a case. Dates and positions are those of the certificate. -/
inductive Hints where
  /-- Sweep it with the last weights. -/
  | sweep
  /-- Try each family's jobs from its date on, before trying them all. -/
  | tail (date : Nat → Nat) (next : Hints)
  /-- Try the jobs with no release after a date, before trying them as they are. -/
  | lower (date : Nat) (next : Hints)
  /-- Bound it by these weights, and settle the cuts that they decide. -/
  | weigh (weights : Weights) (next : Hints)
  /-- Split it on whether the job at a position is the last of its batch. -/
  | branch (position : Nat) (cut joined : Hints)

/-- A job in a coarser unit of time, rounded down. -/
def WholeJob.inUnits (unit : Nat) (j : WholeJob) : WholeJob :=
  ⟨j.family, j.release / unit, j.processing / unit⟩

/-- The cases that are left to refute after a branch: `none` where there is nothing to refute. -/
structure Children where
  cut : Option (List Stair)
  joined : Option (List Stair)

/-- Split a case after the job that `marked` picks out. It may be cut or glued there already. -/
def children (marked : WholeJob → Bool) (P : List Stair) : Children :=
  match P.dropWhile (!·.any marked) with
  | [] => ⟨none, P⟩
  | s :: later =>
    match s.dropWhile (!marked ·) with
    | j :: k :: rest =>
      let (pre, others) := (s.takeWhile (!marked ·), P.takeWhile (!·.any marked) ++ later)
      ⟨(pre ++ [j]) :: (k :: rest) :: others, (pre ++ glue j k :: rest) :: others⟩
    | _ => ⟨P, none⟩

/-- Pay for some work before doing it. -/
@[inline] def charging (charge steps : Nat) (work : Nat → Outcome) : Outcome :=
  if steps < charge then .outOfSteps else work (steps - charge)

/-- The steps that it takes to price the runs of some staircases. -/
def runCount (P : List Stair) : Nat := (P.map fun s => s.length * (s.length + 8)).sum

/-- Try to show that the staircases `P` cannot be served by `T`, which counts in `unit`s. -/
def refute (jobs : Array WholeJob) (unit T : Nat) (w : Prices) (P : List Stair) (steps : Nat) :
    Hints → Outcome
  | .sweep => charging (runCount P) steps (sweep w T P)
  | .tail date next => charging (P.map (·.length)).sum steps fun steps =>
    let late (j : WholeJob) : Bool := date j.family / unit ≤ j.release
    match refute jobs unit T w (P.map (·.filter late)) steps next with
    | .survived steps => refute jobs unit T w P steps next
    | outcome => outcome
  | .lower date next => charging (P.map (·.length)).sum steps fun steps =>
    match refute jobs unit T w (P.map (lowered (date / unit))) steps next with
    | .survived steps => refute jobs unit T w P steps next
    | outcome => outcome
  | .weigh weights next => charging (3 * runCount P + 8 * weights.length) steps fun steps =>
    let w := Prices.of (weights.map fun (date, weight) => (date / unit, weight))
    let (limit, least) := (w.upTo T, w.total P)
    if limit < least then .closed steps
    else refute jobs unit T w (P.flatMap (settle w (limit - least))) steps next
  | .branch position cut joined => charging (P.map (·.length)).sum steps fun steps =>
    let job := (jobs[position]?.getD default).inUnits unit
    let cases := children (fun j => j.family == job.family && j.release == job.release) P
    match cases.cut.elim (.closed steps) (refute jobs unit T w · steps cut) with
    | .closed steps => cases.joined.elim (.closed steps) (refute jobs unit T w · steps joined)
    | outcome => outcome

variable {T F : Nat} {P : List Stair}

/-- A possible case has a possible child. -/
theorem Fits.child (h : Fits T F P) (marked : WholeJob → Bool) :
    (∃ Q ∈ (children marked P).cut, Fits T F Q) ∨
      ∃ Q ∈ (children marked P).joined, Fits T F Q := by
  unfold children
  split
  · exact .inr ⟨P, rfl, h⟩
  next s later found =>
  split
  case h_2 => exact .inl ⟨P, rfl, h⟩
  next j k rest place =>
  rw [← List.takeWhile_append_dropWhile (p := (!·.any marked)) (l := P), found,
    ← List.takeWhile_append_dropWhile (p := (!marked ·)) (l := s), place] at h
  exact (h.perm List.perm_middle).glue_or_cut.symm.imp (⟨_, rfl, ·⟩) (⟨_, rfl, ·⟩)

/-- Paying for work closes nothing by itself. -/
theorem charging_ne_closed {charge steps left : Nat} {work : Nat → Outcome}
    (h : ∀ steps, work steps ≠ .closed left) : charging charge steps work ≠ .closed left := by
  grind [charging]

/-- No hints close a case that is possible. -/
theorem Fits.refute_ne_closed (h : Fits T F P) (jobs : Array WholeJob) (unit : Nat) (hints : Hints)
    (w : Prices) (steps left : Nat) : refute jobs unit T w P steps hints ≠ .closed left := by
  induction hints generalizing F P w steps left with
    (unfold refute; refine charging_ne_closed fun steps => ?_)
  | sweep => exact h.sweep_ne_closed w steps left
  | tail date next ih =>
    simp only
    split
    · exact ih h _ _ _
    · exact ih (h.filter _) _ _ _
  | lower date next ih =>
    split
    · exact ih h _ _ _
    · exact ih (h.lowered _) _ _ _
  | weigh weights next ih =>
    simp only
    generalize Prices.of _ = w
    rw [if_neg (by have := h.bound w; omega)]
    exact ih (h.settle w) _ _ _
  | branch position cut joined ihCut ihJoined =>
    simp only
    generalize hm : (fun j : WholeJob => _ && _) = marked
    rcases h.child marked with ⟨Q, is, fits⟩ | ⟨Q, is, fits⟩ <;> rw [Option.mem_def.1 is] <;> split
    · exact absurd ‹_› (ihCut fits _ _ _)
    · exact ihCut fits _ _ _
    · exact ihJoined fits _ _ _
    next still => exact still left

end Famsched.Checker

/-!
# What the checker refutes

The checker works in whole numbers. A *case* is a list of staircases, and the checker shows that
no batches can serve them all by the time `T`. This file says what that means, and proves the
rules that turn one case into others. They are those of Chapter 9.
-/

namespace Famsched.Checker

/-- A job in whole units of time. A batch is written as a job too, with its date and length. -/
structure WholeJob where
  family : Nat
  release : Nat
  processing : Nat
  deriving DecidableEq, Inhabited

/-- Jobs in order of release, each no longer than the one before. -/
abbrev Stair := List WholeJob

/-- The job `j` may come before `k` on a staircase. -/
abbrev Above (j k : WholeJob) : Prop := j.release ≤ k.release ∧ k.processing ≤ j.processing

/-- The batch `b` is late enough and long enough to hold the job `j`. -/
abbrev Holds (b j : WholeJob) : Prop := j.release ≤ b.release ∧ j.processing ≤ b.processing

/-- The jobs are a staircase, and each is held by one of the batches. -/
def Covers (batches : List WholeJob) (s : Stair) : Prop :=
  s.Pairwise Above ∧ ∀ j ∈ s, ∃ b ∈ batches, Holds b j

/-- The batches can be shared out so that each staircase is covered by its own. -/
def Serves (batches : List WholeJob) : List Stair → Prop
  | [] => True
  | s :: P => ∃ own others, Covers own s ∧ Serves others P ∧ (own ++ others).Perm batches

/-- The part of a batch's earliest place that lies after `t`. -/
def overhang (t : Nat) (b : WholeJob) : Nat := min b.processing (b.release + b.processing - t)

/-- The book's `S_t`: work that the machine must do after `t`. -/
def work (t : Nat) (batches : List WholeJob) : Nat := (batches.map (overhang t)).sum

/-- What must hold if a machine that is free at `F` runs the batches by `T`. -/
structure Meets (T F : Nat) (batches : List WholeJob) : Prop where
  total : F + work 0 batches ≤ T
  after : ∀ t, work t batches ≤ T - t
  released : ∀ b ∈ batches, b.release ≤ T

/-- Some batches serve the staircases, and leave no reason why they cannot end by `T`. -/
def Fits (T F : Nat) (P : List Stair) : Prop := ∃ batches, Serves batches P ∧ Meets T F batches

/-- Two neighbours in one batch act as one job, with the first's length and the second's date. -/
def glue (j k : WholeJob) : WholeJob := { k with processing := j.processing }

variable {T F : Nat} {P Q : List Stair} {s pre : Stair} {j k b : WholeJob} {a c : List WholeJob}

/-! ## Work -/

/-- No batches are no work. -/
@[simp] theorem work_nil (t : Nat) : work t [] = 0 := rfl

/-- Work, one batch at a time. -/
@[simp] theorem work_cons (t : Nat) : work t (b :: a) = overhang t b + work t a := by simp [work]

/-- Work adds up. -/
@[simp] theorem work_append (t : Nat) : work t (a ++ c) = work t a + work t c := by simp [work]

/-- The order of the batches does not matter to their work. -/
theorem work_perm (h : a.Perm c) (t : Nat) : work t a = work t c := (h.map _).sum_nat

/-- The work after `t` is part of all the work. -/
theorem work_le_total (t : Nat) (a : List WholeJob) : work t a ≤ work 0 a := by
  induction a <;> simp [overhang] <;> omega

/-- Batches that are released from `t` on are all work after `t`. -/
theorem work_eq_total {t : Nat} (h : ∀ b ∈ a, t ≤ b.release) : work t a = work 0 a := by
  induction a <;> simp_all [overhang] <;> omega

/-- Fewer batches are no more work. -/
theorem work_filter_le (t : Nat) (p : WholeJob → Bool) (a : List WholeJob) :
    work t (a.filter p) ≤ work t a := by
  have := work_perm (List.filter_append_perm p a) t
  simp only [work_append] at this
  omega

/-- The order of the batches does not matter to whether they can end by `T`. -/
theorem Meets.perm (h : Meets T F c) (hp : a.Perm c) : Meets T F a :=
  ⟨work_perm hp 0 ▸ h.total, fun t => work_perm hp t ▸ h.after t,
    fun b hb => h.released b (hp.mem_iff.1 hb)⟩

/-- Batches released from `r` on cannot start before `r`. -/
theorem Meets.add_work_le {r : Nat} (h : Meets T F a) (hr : r ≤ T) :
    r + work 0 (a.filter (r ≤ ·.release)) ≤ T := by
  have := work_eq_total (t := r) (a := a.filter (r ≤ ·.release)) (by simp)
  have := work_filter_le r (r ≤ ·.release) a
  have := h.after r
  omega

/-! ## Covering one staircase -/

/-- Batches that cover a staircase cover any part of it. -/
theorem Covers.sublist (h : Covers a s) (hs : pre.Sublist s) : Covers a pre :=
  ⟨h.1.sublist hs, fun j hj => h.2 j (hs.subset hj)⟩

/-- One of the batches holds the first job. -/
theorem Covers.first (h : Covers a (j :: s)) : ∃ b c, Holds b j ∧ a.Perm (b :: c) :=
  have ⟨b, hb, holds⟩ := h.2 j List.mem_cons_self
  ⟨b, _, holds, List.perm_cons_erase hb⟩

/-- Either one batch holds two neighbours, or the staircase is cut between them. -/
theorem Covers.glue_or_cut (h : Covers a (pre ++ j :: k :: s)) :
    Covers a (pre ++ glue j k :: s) ∨
      ∃ early late, Covers early (pre ++ [j]) ∧ Covers late (k :: s) ∧ (early ++ late).Perm a := by
  obtain ⟨sorted, held⟩ := h
  simp only [List.pairwise_append, List.pairwise_cons, List.mem_cons, List.mem_append]
    at sorted held
  by_cases both : ∃ b ∈ a, Holds b (glue j k)
  · refine .inl ⟨?_, by grind⟩
    simp only [List.pairwise_append, List.pairwise_cons, List.mem_cons]
    grind [glue]
  · refine .inr ⟨_, _, ⟨?_, fun i hi => ?_⟩, ⟨?_, fun i hi => ?_⟩,
      List.filter_append_perm (·.release < k.release) a⟩
    · simp only [List.pairwise_append]; grind
    · have ⟨b, hb, _⟩ := held i (by grind)
      have : j.processing ≤ i.processing := by grind
      exact ⟨b, by grind [glue]⟩
    · exact List.pairwise_cons.2 sorted.2.1.2
    · have ⟨b, hb, _⟩ := held i (by grind)
      exact ⟨b, by grind⟩

/-! ## Serving several staircases -/

/-- The order of the batches does not matter to what they serve. -/
theorem Serves.perm_batches (h : Serves a P) (hp : a.Perm c) : Serves c P := by
  cases P with
  | nil => trivial
  | cons => exact h.imp fun _ h => h.imp fun _ h => ⟨h.1, h.2.1, h.2.2.trans hp⟩

/-- Nor does the order of the staircases. -/
theorem Serves.perm (h : Serves a P) (hp : P.Perm Q) : Serves a Q := by
  induction hp generalizing a with
  | nil => trivial
  | cons _ _ ih => exact h.imp fun _ h => h.imp fun _ h => ⟨h.1, ih h.2.1, h.2.2⟩
  | swap =>
    obtain ⟨x, _, hx, ⟨y, z, hy, hz, inner⟩, outer⟩ := h
    exact ⟨y, x ++ z, hy, ⟨x, z, hx, hz, .refl _⟩,
      (List.perm_append_comm_assoc ..).trans ((inner.append_left x).trans outer)⟩
  | trans _ _ first second => exact second (first h)

/-- Spare batches do no harm. -/
theorem Serves.spare (h : Serves c P) (a : List WholeJob) : Serves (a ++ c) P := by
  cases P with
  | nil => trivial
  | cons =>
    obtain ⟨x, y, hx, hy, hp⟩ := h
    exact ⟨a ++ x, y, ⟨hx.1, by grind [hx.2]⟩, hy, List.append_assoc .. ▸ hp.append_left a⟩

/-- Batches that serve some staircases serve fewer. -/
theorem Serves.sublist (h : Serves a P) (hs : Q.Sublist P) : Serves a Q := by
  induction hs generalizing a with
  | slnil => trivial
  | cons _ _ ih => exact have ⟨x, _, _, hy, hp⟩ := h; ((ih hy).spare x).perm_batches hp
  | cons_cons _ _ ih => exact h.imp fun _ h => h.imp fun _ h => ⟨h.1, ih h.2.1, h.2.2⟩

/-- Two sets of batches serve two sets of staircases. -/
theorem Serves.append (ha : Serves a P) (hc : Serves c Q) : Serves (a ++ c) (P ++ Q) := by
  induction P generalizing a with
  | nil => exact hc.spare a
  | cons s P ih =>
    obtain ⟨x, y, hx, hy, hp⟩ := ha
    exact ⟨x, y ++ c, hx, ih hy, List.append_assoc .. ▸ hp.append_right c⟩

/-- Batches that cover a staircase serve it. -/
theorem Covers.serves (h : Covers a s) : Serves a [s] := ⟨a, [], h, trivial, by simp⟩

/-- The jobs from the date `r` on are served by the batches from `r` on. -/
theorem Serves.tail (h : Serves a P) (r : Nat) :
    Serves (a.filter (r ≤ ·.release)) (P.map (·.filter (r ≤ ·.release))) := by
  induction P generalizing a with
  | nil => trivial
  | cons s P ih =>
    obtain ⟨x, y, hx, hy, hp⟩ := h
    refine ⟨_, _, ⟨hx.1.filter _, fun j hj => ?_⟩, ih hy, List.filter_append .. ▸ hp.filter _⟩
    have ⟨b, _⟩ := hx.2 j (List.mem_filter.1 hj).1
    exact ⟨b, by grind⟩

/-- Every staircase is covered by the batches as a whole. -/
theorem Serves.covers (h : Serves a P) (hs : s ∈ P) : Covers a s :=
  have ⟨_, _, hx, _, hp⟩ := h.perm (List.perm_cons_erase hs)
  ⟨hx.1, fun j hj => (hx.2 j hj).imp fun _ hb => ⟨hp.subset (List.mem_append_left _ hb.1), hb.2⟩⟩

/-! ## From one case to others -/

/-- The order of the staircases does not matter to a case. -/
theorem Fits.perm (h : Fits T F P) (hp : P.Perm Q) : Fits T F Q :=
  h.imp fun _ h => ⟨h.1.perm hp, h.2⟩

/-- The machine must be free by `T`. -/
theorem Fits.free_le (h : Fits T F P) : F ≤ T :=
  have ⟨_, _, meets⟩ := h
  Nat.le_trans (Nat.le_add_right ..) meets.total

/-- Every job must be released by `T`. -/
theorem Fits.release_le (h : Fits T F P) (hs : s ∈ P) (hj : j ∈ s) : j.release ≤ T :=
  have ⟨_, serves, meets⟩ := h
  have ⟨b, hb, holds⟩ := (serves.covers hs).2 j hj
  Nat.le_trans holds.1 (meets.released b hb)

/-- Deleting the jobs before `r` keeps a case possible, and the machine may then wait for `r`. -/
theorem Fits.tail (h : Fits T F P) (r : Nat) :
    Fits T (max F (min r T)) (P.map (·.filter (r ≤ ·.release))) := by
  obtain ⟨a, serves, meets⟩ := h
  refine ⟨_, serves.tail r, ?_, fun t => Nat.le_trans (work_filter_le ..) (meets.after t),
    fun b hb => meets.released b (List.mem_filter.1 hb).1⟩
  have := work_eq_total (t := r) (a := a.filter (r ≤ ·.release)) (by simp)
  have := work_filter_le r (r ≤ ·.release) a
  have := work_filter_le 0 (r ≤ ·.release) a
  have := meets.after r
  have := meets.total
  omega

/-- Lemma 9K: leaving out jobs keeps a case possible. -/
theorem Fits.filter (h : Fits T F P) (keep : WholeJob → Bool) :
    Fits T F (P.map (·.filter keep)) := by
  obtain ⟨a, serves, meets⟩ := h
  refine ⟨a, ?_, meets⟩
  clear meets
  induction P generalizing a with
  | nil => trivial
  | cons s P ih =>
    obtain ⟨x, y, hx, hy, hp⟩ := serves
    exact ⟨x, y, hx.sublist List.filter_sublist, ih y hy, hp⟩

/-- Move every release after `date` back to it, and drop the jobs that this leaves dominated. -/
def lowered (date : Nat) (s : Stair) : Stair :=
  (s.take (s.findIdx (date ≤ ·.release) + 1)).map fun j => { j with release := min j.release date }

/-- Releasing jobs sooner keeps a case possible. -/
theorem Fits.lowered (h : Fits T F P) (date : Nat) : Fits T F (P.map (lowered date)) := by
  obtain ⟨a, serves, meets⟩ := h
  refine ⟨a, ?_, meets⟩
  clear meets
  induction P generalizing a with
  | nil => trivial
  | cons s P ih =>
    obtain ⟨x, y, hx, hy, hp⟩ := serves
    have ⟨sorted, held⟩ := hx.sublist (List.take_sublist (s.findIdx (date ≤ ·.release) + 1) s)
    refine ⟨x, y, ⟨sorted.map _ fun _ _ h => ?_, List.forall_mem_map.2 fun j hj => ?_⟩, ih y hy, hp⟩
    · exact ⟨by have := h.1; simp only; omega, h.2⟩
    · exact (held j hj).imp fun _ h => ⟨h.1, Nat.le_trans (Nat.min_le_left ..) h.2.1, h.2.2⟩

/-- A machine that is free sooner is no worse. -/
theorem Fits.sooner {F' : Nat} (h : Fits T F P) (le : F' ≤ F) : Fits T F' P :=
  h.imp fun _ h => ⟨h.1, { h.2 with total := by have := h.2.total; omega }⟩

/-- If no staircase begins before `r`, the machine may as well wait for `r`. -/
theorem Fits.advance (h : Fits T F ((j :: s) :: P))
    (first : ∀ s ∈ P, ∀ k ∈ s.head?, j.release ≤ k.release) :
    Fits T (max F j.release) ((j :: s) :: P) := by
  have early := h.release_le List.mem_cons_self List.mem_cons_self
  have tail := h.tail j.release
  rwa [Nat.min_eq_left early, List.map_congr_left (g := id), List.map_id] at tail
  intro u hu
  have ⟨_, serves, _⟩ := h
  have sorted := (serves.covers hu).1
  refine List.filter_eq_self.2 ?_
  cases u with
  | nil => simp
  | cons k u =>
    have : j.release ≤ k.release := (List.mem_cons.1 hu).elim (by grind) (first _ · k rfl)
    have := (List.pairwise_cons.1 sorted).1
    grind

/-- A case splits on whether a staircase is cut between two neighbours. -/
theorem Fits.glue_or_cut (h : Fits T F ((pre ++ j :: k :: s) :: P)) :
    Fits T F ((pre ++ glue j k :: s) :: P) ∨ Fits T F ((pre ++ [j]) :: (k :: s) :: P) := by
  obtain ⟨a, ⟨x, y, hx, hy, hp⟩, meets⟩ := h
  rcases hx.glue_or_cut with glued | ⟨early, late, he, hl, hq⟩
  · exact .inl ⟨a, ⟨x, y, glued, hy, hp⟩, meets⟩
  · exact .inr ⟨a, ⟨early, late ++ y, he, ⟨late, y, hl, hy, .refl _⟩,
      List.append_assoc .. ▸ (hq.append_right y).trans hp⟩, meets⟩

/-- A job that stands alone has a batch of its own. -/
theorem Serves.single (h : Serves a ([j] :: P)) :
    ∃ b c, Holds b j ∧ Serves c P ∧ (b :: c).Perm a :=
  have ⟨_, y, hx, hy, hp⟩ := h
  have ⟨b, c, holds, hq⟩ := hx.first
  ⟨b, c ++ y, holds, hy.spare c, (hq.symm.append_right y).trans hp⟩

/-- A job that stands alone can run at once, if the others are not held to an earlier start. -/
theorem Fits.run (h : Fits T F ([j] :: P)) : Fits T (F + j.processing) P := by
  obtain ⟨a, serves, meets⟩ := h
  obtain ⟨b, c, holds, rest, hp⟩ := serves.single
  have ⟨total, after, released⟩ := meets.perm hp
  simp only [work_cons, overhang] at total after
  exact ⟨c, rest, by omega, fun t => by have := after t; omega, by grind⟩

/-- Lemma 9C: a batch that starts after its next job's release may as well wait for that job. -/
theorem Fits.take_next (h : Fits T (F + j.processing) ((k :: s) :: P)) (there : k.release ≤ F)
    (shorter : k.processing ≤ j.processing) : Fits T F ((glue j k :: s) :: P) := by
  obtain ⟨a, ⟨x, y, ⟨sorted, held⟩, hy, hp⟩, total, after, released⟩ := h
  rw [List.pairwise_cons] at sorted
  refine ⟨glue j k :: a,
    ⟨glue j k :: x, y, ⟨.cons (by grind [glue]) sorted.2, by grind⟩, hy, hp.cons _⟩,
    by simp [overhang, glue]; omega, fun t => ?_, by grind [glue]⟩
  have := after t
  have := work_le_total t a
  simp [overhang, glue]
  omega

/-- Two jobs that stand alone at one date matter only by their total length. -/
theorem Fits.merge (h : Fits T F ([j] :: [k] :: P)) (same : j.release = k.release) :
    Fits T F ([{ k with processing := k.processing + j.processing }] :: P) := by
  obtain ⟨a, serves, meets⟩ := h
  obtain ⟨b, _, holds, serves, hp⟩ := serves.single
  obtain ⟨b', c, holds', rest, hq⟩ := serves.single
  have ⟨total, after, released⟩ := meets.perm ((hq.cons b).trans hp)
  refine ⟨{ k with processing := k.processing + j.processing } :: c,
    ⟨[_], c, by simp [Covers, Holds], rest, .refl _⟩, ?_, fun t => ?_, by grind⟩
  · simp only [work_cons, overhang] at total ⊢
    omega
  · have now := after t
    have before := after k.release
    have : k.release ≤ t → work t c ≤ work k.release c := fun le => by
      clear total after released now before hq rest
      induction c <;> simp [overhang] <;> omega
    simp only [work_cons, overhang] at now before ⊢
    omega

/-- Lemma 9D for one staircase: a batch that is shorter by `d` makes up for a delay of `d`. -/
theorem Fits.shorten {d : Nat}
    (h : Fits T F (({ j with processing := j.processing + d } :: s) :: P))
    (sorted : (j :: s).Pairwise Above) : Fits T (F + d) ((j :: s) :: P) := by
  obtain ⟨a, ⟨x, y, hx, hy, hp⟩, meets⟩ := h
  obtain ⟨b, c, holds, hq⟩ := hx.first
  have ⟨total, after, released⟩ := meets.perm ((hq.symm.append_right y).trans hp)
  simp only [List.cons_append, work_cons, overhang, Holds] at total after holds
  refine ⟨_, ⟨{ b with processing := b.processing - d } :: c, y, ⟨sorted, fun i hi => ?_⟩, hy,
    .refl _⟩, ?_, fun t => ?_, by grind⟩
  · rcases List.mem_cons.1 hi with rfl | hi
    · exact ⟨_, List.mem_cons_self, by grind⟩
    · have ⟨e, he, _⟩ := hx.2 i (List.mem_cons_of_mem _ hi)
      rcases List.mem_cons.1 (hq.subset he) with rfl | he
      · exact ⟨_, List.mem_cons_self, by have := List.rel_of_pairwise_cons sorted hi; grind⟩
      · exact ⟨e, by grind⟩
  · simp only [List.cons_append, work_cons, overhang]
    omega
  · have := after t
    simp only [List.cons_append, work_cons, overhang]
    omega

end Famsched.Checker

(* A plan of UavAm is safe. Check it with: coqc Safe.v
   Read as far as "End of the statement". The rest can only make the proof fail or succeed, and ends in plan_is_safe.
   Numbers in brackets are equations of arXiv:2204.06673. *)
Set Warnings "-ambiguous-paths".
From Coq Require Import Reals ZArith List.
From Coquelicot Require Import Coquelicot.
Import ListNotations.
Open Scope R_scope.

Record step := Step { start_s : R; end_s : R; rate : Z; power_dbm : R }.

(* The scenario and the steps, as the plan has them. A slot of 0 stands for none. *)
@PLAN@

Definition sum {A} (f : A -> R) (items : list A) := fold_right (fun item rest => f item + rest) 0 items.
Definition norm2 (z : R * R) := fst z ^ 2 + snd z ^ 2.

(* The link budget: (1) and (24), or the scenario's own SNR. *)
Definition omega_c := 2 * PI * carrier_ghz * 1e9.
Definition light := 299792458.
@BUDGET@
Definition gamma (dbm : R) := Rpower 10 ((snr_db + dbm - max_power_dbm) / 10).

(* The autocorrelation (25), in which J0(jx) is the series I0(x). *)
Definition mu := wobble_decay_per_s.
Definition omega := 2 * PI * wobble_hz.
Definition sigma2 := (wobble_drift_mm / 1e3) ^ 2 * (omega ^ 2 + mu ^ 2) / mu.
Definition I0 x := Series (fun k => ((x / 2) ^ k / INR (fact k)) ^ 2).
Definition D t := (mu * t * (omega ^ 2 + mu ^ 2) - 2 * mu * omega * sin (omega * t) * exp (- mu * t)
  + (mu ^ 2 - omega ^ 2) * cos (omega * t) * exp (- mu * t) - mu ^ 2 + omega ^ 2) / (omega ^ 2 + mu ^ 2) ^ 2.
Definition W t := (mu * sin (omega * t) - omega * cos (omega * t) + omega * exp (- mu * t))
  / ((omega ^ 2 + mu ^ 2) * omega).
Definition K := sigma2 / 2 * (omega_c / light) ^ 2.
Definition C t := exp (- K * D t) * I0 (K * W t).

(* The constellations of 2^n points: each point's Gray label, and its place at a mean energy of 1. *)
Definition upto (count : Z) := map Z.of_nat (seq 0 (Z.to_nat count)).
Definition gray i := Z.lxor i (i / 2).
Definition psk n := let angle i := 2 * PI * IZR i / IZR (2 ^ n) in
  map (fun i => (gray i, (cos (angle i), sin (angle i)))) (upto (2 ^ n)).
Definition qam n := let rows := (2 ^ (n / 2))%Z in let columns := (2 ^ (n - n / 2))%Z in
  let at_ i count := IZR (2 * i + 1 - count) / sqrt (IZR (columns ^ 2 + rows ^ 2 - 2) / 3) in
  map (fun '(c, r) => ((gray c * rows + gray r)%Z, (at_ c columns, at_ r rows))) (list_prod (upto columns) (upto rows)).
Definition constellation := @MODULATION@.
Fixpoint ones (p : positive) : Z := match p with xH => 1 | xO q => ones q | xI q => 1 + ones q end.
Definition hamming a b := match Z.lxor a b with Zpos p => ones p | _ => 0%Z end.

(* The pairwise error (11), where the estimate's error adds to the unknown share 1 - C^2; and the union bound (10). *)
Definition Q x := 1 / 2 - RInt (fun u => exp (- u ^ 2 / 2)) 0 x / sqrt (2 * PI).
Definition PEP gamma C (s s' : R * R) :=
  Q (sqrt (gamma * sum norm2 channel * C ^ 2 * norm2 (fst s - fst s', snd s - snd s')
    / (2 * gamma * (1 - C ^ 2 * (1 - estimation_error)) * norm2 s + 2))).
Definition UUB n gamma C :=
  sum (fun m => sum (fun m' => IZR (hamming (fst m) (fst m')) * PEP gamma C (snd m) (snd m')) (constellation n))
    (constellation n) / IZR (2 ^ n * n).

(* A step waits for the feedback and lies on the slots, to a millionth of a slot, and has at most the maximum power. *)
Definition on_slots t := slot_us = 0 \/ exists k, Rabs (t * 1e6 - IZR k * slot_us) <= 1e-6 * slot_us.
Definition in_order s := feedback_delay_ms / 1e3 <= start_s s + 1e-12 * (1 + slot_us) /\ 0 <= start_s s <= end_s s
  /\ on_slots (start_s s) /\ on_slots (end_s s) /\ power_dbm s <= max_power_dbm + 1e-9.

(* No step starts before the one before it has ended, and the last ends by the horizon, but for rounding. *)
Definition horizon_s := (max_frame_ms - estimation_ms) / 1e3 + 1e-12 * (max_frame_ms + slot_us).
Fixpoint in_turn (from_s : R) (rest : list step) : Prop :=
  match rest with [] => from_s <= horizon_s | s :: later => from_s <= start_s s /\ in_turn (end_s s) later end.

(* The claim: at every real age of every step, the bound is at most the threshold. *)
Definition holds s := forall t, start_s s <= t <= end_s s -> UUB (rate s) (gamma (power_dbm s)) (C t) <= bep_threshold.
Definition safe := in_turn 0 steps /\ List.Forall (fun s => in_order s /\ holds s) steps.

(* End of the statement. *)

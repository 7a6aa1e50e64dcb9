(* The lemmas, which are the same for every plan. *)
From Coq Require Import Lra Lia Psatz.
From Interval Require Import Tactic.
From Interval Require Specific_bigint Specific_ops Float_full Interval Xreal.

(** * Calculus *)

Lemma rises f df a b :
  (forall x, is_derive f x (df x)) -> (forall x, a <= x <= b -> 0 <= df x) -> a <= b -> f a <= f b.
Proof.
  intros derived positive ordered.
  destruct (MVT_gen f a b df) as (x & between & mean).
  - intros x _. apply derived.
  - intros x _. apply continuity_pt_filterlim, (ex_derive_continuous f). eexists. apply derived.
  - rewrite Rmin_left, Rmax_right in between by easy. specialize (positive x between). nra.
Qed.

Lemma partial_sum_le a l n : (forall k, 0 <= a k) -> is_series a l -> sum_f_R0 a n <= l.
Proof. intros positive converges. apply sum_incr; [now apply is_series_Reals | easy]. Qed.

(** * Q falls, and lies under each partial sum of its series *)

Definition bell u := exp (- u ^ 2 / 2).

Lemma area_derive x : is_derive (fun x => RInt bell 0 x) x (bell x).
Proof.
  assert (smooth : forall u, continuous bell u)
    by (intros; apply (ex_derive_continuous bell); unfold bell; now auto_derive).
  apply (is_derive_RInt bell _ 0); [| apply smooth].
  apply filter_forall. intros b. apply (RInt_correct bell), (ex_RInt_continuous bell). intros; apply smooth.
Qed.

Lemma Q_le_of_area x a : a <= RInt bell 0 x -> Q x <= 1 / 2 - a / sqrt (2 * PI).
Proof.
  assert (0 < / sqrt (2 * PI)) by (apply Rinv_0_lt_compat, sqrt_lt_R0; generalize PI_RGT_0; lra).
  unfold Q. fold bell. unfold Rdiv. nra.
Qed.

Lemma Q_falls x y : x <= y -> Q y <= Q x.
Proof.
  intros. apply (Q_le_of_area y (RInt bell 0 x)).
  apply (rises (fun x => RInt bell 0 x) bell); [apply area_derive | intros; apply Rlt_le, exp_pos | easy].
Qed.

(* x^(2k+1) / (1 * 3 * ... * (2k+1)), and the sum of these up to k. *)
Fixpoint odd_share k := match k with O => 1 | S j => odd_share j / (2 * INR j + 3) end.
Definition odd_term k x := odd_share k * x ^ S (2 * k).
Fixpoint odd_sum k x := match k with O => x | S j => odd_sum j x + odd_term k x end.

Lemma odd_term_next k x : odd_term (S k) x = odd_term k x * x ^ 2 / (2 * INR k + 3).
Proof.
  unfold odd_term. replace (S (2 * S k)) with (S (2 * k) + 2)%nat by lia. rewrite pow_add.
  cbn [odd_share]. field. generalize (pos_INR k). lra.
Qed.

Lemma odd_sum_derive k x : is_derive (odd_sum k) x (1 + x * (odd_sum k x - odd_term k x)).
Proof.
  induction k as [| k IH].
  - unfold odd_term. simpl. auto_derive; [easy | ring].
  - replace (1 + _) with (1 + x * (odd_sum k x - odd_term k x) + x * odd_term k x) by (cbn [odd_sum]; ring).
    apply (is_derive_plus (odd_sum k) (odd_term (S k))); [exact IH |].
    unfold odd_term. replace (S (2 * S k)) with (S (S (S (2 * k)))) by lia.
    assert (count : INR (S (S (S (2 * k)))) = 2 * INR k + 3) by (rewrite !S_INR, mult_INR; simpl; ring).
    evar_last. { apply is_derive_scal, (is_derive_pow (fun x => x)), is_derive_id. }
    rewrite count. cbn [odd_share pred pow]. unfold one; simpl. field. generalize (pos_INR k). lra.
Qed.

Definition Q_series k x := 1 / 2 - exp (- x ^ 2 / 2) * odd_sum k x / sqrt (2 * PI).

Lemma Q_le_series k x : 0 <= x -> Q x <= Q_series k x.
Proof.
  intros positive. apply Q_le_of_area.
  assert (share : forall j, 0 <= odd_share j).
  { induction j; cbn [odd_share]; [lra |]. apply Rdiv_le_0_compat; [easy | generalize (pos_INR j); lra]. }
  assert (start : odd_sum k 0 = 0) by (induction k; cbn [odd_sum]; [| rewrite IHk; unfold odd_term; simpl]; ring).
  pose (gap x := RInt bell 0 x - bell x * odd_sum k x).
  enough (gap 0 <= gap x) by (unfold gap, bell in *; rewrite RInt_point, start in H; unfold zero in H; simpl in *; lra).
  apply (rises gap (fun x => bell x * (x * odd_term k x))); [| | easy].
  - intros u. evar_last.
    { apply (is_derive_minus (fun x => RInt bell 0 x)); [apply area_derive |].
      apply (Derive.is_derive_mult bell (odd_sum k) u (- u * bell u)); [| apply odd_sum_derive].
      unfold bell. auto_derive; [easy |]. simpl. unfold Rdiv. field. }
    unfold minus, plus, opp; simpl. ring.
  - intros u [low _]. apply Rmult_le_pos; [apply Rlt_le, exp_pos |].
    repeat apply Rmult_le_pos; auto using pow_le.
Qed.

(** * I0 lies between its partial sums and the exponential *)

Definition bessel_term x k := ((x / 2) ^ k / INR (fact k)) ^ 2.

Lemma I0_bounds x : is_series (bessel_term x) (I0 x) /\ I0 x <= exp (Rabs x).
Proof.
  pose (y := Rabs x / 2). pose (a k := / INR (fact k) * y ^ k).
  assert (positive : forall k, 0 <= a k).
  { intros. apply Rmult_le_pos; [apply Rlt_le, Rinv_0_lt_compat, INR_fact_lt_0 |].
    apply pow_le. unfold y. generalize (Rabs_pos x). lra. }
  assert (exponential : is_series a (exp y)) by exact (proj1 (is_pseries_R _ y _) (is_exp_Reals y)).
  assert (dominated : forall k, 0 <= bessel_term x k <= exp y * a k).
  { intros k.
    assert (square : bessel_term x k = a k ^ 2).
    { unfold bessel_term, a, y, Rdiv. rewrite !Rpow_mult_distr, RPow_abs, pow2_abs. ring. }
    assert (a k <= exp y).
    { apply Rle_trans with (2 := partial_sum_le a _ k positive exponential).
      destruct k; simpl; [lra |]. generalize (cond_pos_sum a k positive). lra. }
    rewrite square. specialize (positive k). nra. }
  assert (scaled : ex_series (fun k => exp y * a k)) by (apply (ex_series_scal_l (exp y) a); now exists (exp y)).
  split.
  - apply (Series_correct (bessel_term x)), (ex_series_le (bessel_term x) (fun k => exp y * a k)); [| easy].
    intros k. change (Rabs (bessel_term x k) <= exp y * a k). rewrite Rabs_pos_eq; apply dominated.
  - apply Rle_trans with (1 := Series_le _ _ dominated scaled).
    rewrite Series_scal_l, (is_series_unique _ _ exponential), <- exp_plus. right. f_equal. unfold y. field.
Qed.

(* Some terms of I0 by Horner's rule, where y is the square of half its argument. *)
Fixpoint horner terms (k : Z) y := match terms with O => 1 | S n => 1 + y / IZR (k * k) * horner n (k + 1) y end.

Lemma horner_le_I0 terms x : 0 <= horner terms 1 ((x / 2) ^ 2) <= I0 x.
Proof.
  assert (positive : forall k, 0 <= bessel_term x k) by (intros; apply pow2_ge_0).
  assert (partial : forall n k, sum_f_R0 (bessel_term x) (k + n)
    = sum_f_R0 (bessel_term x) k + bessel_term x k * (horner n (Z.of_nat (S k)) ((x / 2) ^ 2) - 1)).
  { induction n as [| n IH]; intros k; [rewrite Nat.add_0_r; cbn [horner]; ring |].
    rewrite <- Nat.add_succ_comm, IH. cbn [horner sum_f_R0].
    replace (Z.of_nat (S k) + 1)%Z with (Z.of_nat (S (S k))) by lia.
    rewrite mult_IZR, <- INR_IZR_INZ. unfold bessel_term. rewrite fact_simpl, mult_INR, <- (tech_pow_Rmult _ k).
    field. split; [now apply not_0_INR | apply INR_fact_neq_0]. }
  replace (horner terms 1 _) with (sum_f_R0 (bessel_term x) terms).
  - split; [now apply cond_pos_sum | apply partial_sum_le; [easy | apply I0_bounds]].
  - change terms with (0 + terms)%nat at 1. rewrite partial. unfold bessel_term. simpl. field.
Qed.

(** * C is at most 1, since D + W and D - W are variances *)

Lemma wobble_is_valid : 0 < mu /\ 0 < omega /\ 0 <= K.
Proof.
  assert (0 < mu) by (unfold mu, wobble_decay_per_s; lra).
  assert (0 < omega) by (unfold omega, wobble_hz; generalize PI_RGT_0; nra).
  repeat split; try easy. apply Rmult_le_pos; [| apply pow2_ge_0].
  repeat (apply Rdiv_le_0_compat; [| lra]). apply Rmult_le_pos; [apply pow2_ge_0 | nra].
Qed.

(* A filter y' = f - mu y of f = p cos + q sin has (variance - y^2/2)' = mu y^2, and both start at 0. *)
Lemma variance_is_positive p q t :
  0 <= t -> 0 <= (p ^ 2 + q ^ 2) * D t + ((p ^ 2 - q ^ 2) * cos (omega * t) + 2 * p * q * sin (omega * t)) * W t.
Proof.
  intros later. destruct wobble_is_valid as (decays & swings & _). unfold D, W. revert decays swings.
  generalize mu omega. intros m w decays swings. assert (size : w ^ 2 + m ^ 2 <> 0) by nra.
  pose (y t := ((p * m - q * w) * (cos (w * t) - exp (- m * t)) + (p * w + q * m) * sin (w * t)) / (w ^ 2 + m ^ 2)).
  pattern t. match goal with |- (fun t => 0 <= @?v t) t => pose (variance := v) end. change (0 <= variance t).
  enough (variance 0 - y 0 ^ 2 <= variance t - y t ^ 2) as grown.
  { replace (variance 0 - y 0 ^ 2) with 0 in grown; [nra |].
    unfold variance, y. rewrite !Rmult_0_r, sin_0, cos_0, exp_0. field. lra. }
  apply (rises (fun t => variance t - y t ^ 2) (fun t => 2 * m * y t ^ 2)); [| intros u _; nra | easy].
  intros u. unfold variance, y. auto_derive; [easy |].
  assert (circle : sin (w * u) * sin (w * u) = 1 - cos (w * u) * cos (w * u)) by apply sin2.
  revert circle. generalize (sin (w * u)) (cos (w * u)) (exp (- m * u)). intros s c e circle.
  field [circle]. lra.
Qed.

Lemma C_le_1 t : 0 <= t -> C t <= 1.
Proof.
  intros later. destruct wobble_is_valid as (_ & _ & scale).
  pose (half := omega * t / 2).
  generalize (variance_is_positive (cos half) (sin half) t later)
    (variance_is_positive (sin half) (- cos half) t later).
  replace (omega * t) with (2 * half) by (unfold half; field). rewrite cos_2a, sin_2a.
  assert (circle : sin half * sin half = 1 - cos half * cos half) by apply sin2.
  intros plus minus. ring_simplify [circle] in plus. ring_simplify [circle] in minus.
  apply Rle_trans with (exp (- K * D t) * exp (Rabs (K * W t))).
  - apply Rmult_le_compat_l; [apply Rlt_le, exp_pos | apply I0_bounds].
  - rewrite <- exp_plus, <- exp_0. apply Raux.exp_le. unfold Rabs. destruct Rcase_abs; nra.
Qed.

Definition C_floor terms t := exp (- K * D t) * horner terms 1 ((K * W t / 2) ^ 2).

Lemma C_bounds terms t : 0 <= t -> C_floor terms t ^ 2 <= C t ^ 2 <= 1.
Proof.
  intros later. generalize (C_le_1 t later) (horner_le_I0 terms (K * W t)) (exp_pos (- K * D t)).
  unfold C, C_floor. intros. assert (0 <= C_floor terms t <= C t) by (unfold C, C_floor; nra).
  unfold C, C_floor in *. nra.
Qed.

(** * The bound rises as C falls, and as a pair comes nearer *)

(* (11) from the known power a and the unknown power b, for a symbol's energy and a squared distance. *)
Definition pair_error a b energy distance2 := Q (sqrt (a * distance2 / (2 * b * energy + 2))).

Lemma pair_error_le a b a' b' energy distance2 nearer :
  0 <= a' <= a -> 0 <= b <= b' -> 0 <= energy -> 0 <= nearer <= distance2 ->
  pair_error a b energy distance2 <= pair_error a' b' energy nearer.
Proof.
  intros. apply Q_falls, sqrt_le_1_alt, Rmult_le_compat; [nra | | nra |].
  - apply Rlt_le, Rinv_0_lt_compat. nra.
  - apply Rinv_le_contravar; nra.
Qed.

Lemma norm2_is_positive z : 0 <= norm2 z.
Proof. unfold norm2. nra. Qed.

Lemma sum_le {A} (f g : A -> R) items : (forall item, f item <= g item) -> sum f items <= sum g items.
Proof. intros each. induction items; simpl; [lra | now apply Rplus_le_compat]. Qed.

Lemma sum_map {A B} (f : B -> R) (g : A -> B) items : sum f (map g items) = sum (fun item => f (g item)) items.
Proof. induction items; simpl; congruence. Qed.

Lemma sum_flat_map {A B} (f : B -> R) (g : A -> list B) items :
  sum f (flat_map g items) = sum (fun item => sum f (g item)) items.
Proof.
  induction items as [| item rest IH]; simpl; [easy |]. rewrite <- IH.
  induction (g item) as [| first others IH']; simpl; [| rewrite IH']; ring.
Qed.

Lemma hamming_is_positive a b : 0 <= IZR (hamming a b).
Proof. apply IZR_le. unfold hamming. destruct Z.lxor as [| p |]; try easy. induction p; cbn [ones]; lia. Qed.

Definition pair_sum (points : list (Z * (R * R))) a b :=
  sum (fun m => sum (fun m' => IZR (hamming (fst m) (fst m'))
    * pair_error a b (norm2 (snd m)) (norm2 (fst (snd m) - fst (snd m'), snd (snd m) - snd (snd m')))) points) points.

Lemma step_holds s terms staleness a b :
  0 <= start_s s -> 0 < IZR (2 ^ rate s * rate s) ->
  (forall t, start_s s <= t <= end_s s -> 1 - staleness <= C_floor terms t ^ 2) ->
  0 <= a -> a <= gamma (power_dbm s) * sum norm2 channel * (1 - staleness) ->
  gamma (power_dbm s) * (staleness + (1 - staleness) * estimation_error) <= b ->
  pair_sum (constellation (rate s)) a b <= IZR (2 ^ rate s * rate s) * bep_threshold ->
  holds s.
Proof.
  intros later count floor positive known unknown total t within.
  specialize (floor t within). destruct (C_bounds terms t) as (low & high); [lra |].
  assert (snr : 0 < gamma (power_dbm s)) by apply exp_pos.
  assert (error : 0 <= estimation_error <= 1) by (unfold estimation_error; lra).
  assert (gain : 0 <= sum norm2 channel).
  { induction channel as [| h others IH] in |- *; simpl; [| generalize (norm2_is_positive h)]; lra. }
  apply Rle_div_l; [easy |]. rewrite Rmult_comm. apply Rle_trans with (2 := total).
  apply sum_le. intros m. apply sum_le. intros m'. apply Rmult_le_compat_l; [apply hamming_is_positive |].
  unfold PEP. rewrite (Rmult_assoc 2). apply pair_error_le; auto using norm2_is_positive, Rle_refl.
  - split; [easy |]. apply Rle_trans with (1 := known). apply Rmult_le_compat_l; nra.
  - split; [apply Rmult_le_pos; nra |]. apply Rle_trans with (2 := unknown). apply Rmult_le_compat_l; nra.
Qed.

(** * Pairs with equal terms are added once *)

(* A group has two whole numbers that fix its energy and its distance, and the sum of its Hamming distances. *)
Definition group := (Z * Z * Z)%type.
Definition weighed (term : Z * Z -> R) (groups : list group) := sum (fun g => IZR (snd g) * term (fst g)) groups.

Fixpoint add_group (g : group) (groups : list group) :=
  match groups with
  | [] => [g]
  | h :: rest => if ((snd (fst g) =? snd (fst h)) && (fst (fst g) =? fst (fst h)))%Z%bool
      then (fst h, (snd g + snd h)%Z) :: rest else h :: add_group g rest
  end.
Definition merged := fold_right add_group [].

Lemma weighed_merged term groups : weighed term (merged groups) = weighed term groups.
Proof.
  induction groups as [| g rest IH]; [easy |]. unfold weighed in *. simpl. rewrite <- IH. clear IH.
  induction (merged rest) as [| h others IH]; [easy |]. simpl. destruct andb eqn:same; simpl; [| rewrite IH; ring].
  destruct g as ((? & ?) & ?), h as ((? & ?) & ?). apply andb_prop in same. rewrite !Z.eqb_eq in same. simpl in *.
  destruct same as (-> & ->). rewrite plus_IZR. ring.
Qed.

Definition groups_of {A} (places : list A) (label : A -> Z) (key : A -> A -> Z * Z) :=
  let labelled := map (fun p => (label p, p)) places in
  merged (flat_map (fun p => merged (map (fun q => (key (snd p) (snd q), hamming (fst p) (fst q))) labelled)) labelled).

Lemma grouping {A} (places : list A) label key (point : A -> Z * (R * R)) a b term :
  (forall p, fst (point p) = label p) ->
  (forall p q, let s := snd (point p) in let s' := snd (point q) in
    pair_error a b (norm2 s) (norm2 (fst s - fst s', snd s - snd s')) <= term (key p q)) ->
  pair_sum (map point places) a b <= weighed term (groups_of places label key).
Proof.
  intros labels terms. unfold groups_of, pair_sum. rewrite weighed_merged. unfold weighed at 1.
  rewrite sum_flat_map, !sum_map. apply sum_le. intros p.
  fold (weighed term). setoid_rewrite weighed_merged. unfold weighed. rewrite !sum_map. apply sum_le. intros q.
  rewrite !labels. apply Rmult_le_compat_l; [apply hamming_is_positive | apply terms].
Qed.

(* In PSK the key is the number of places between two points. *)
Definition psk_groups n := groups_of (upto (2 ^ n)) gray (fun i j => (1, Z.abs (i - j))%Z).
Definition psk_term n a b (key : Z * Z) := pair_error a b 1 (2 - 2 * cos (2 * PI * IZR (snd key) / IZR (2 ^ n))).

Lemma psk_grouping n a b : pair_sum (psk n) a b <= weighed (psk_term n a b) (psk_groups n).
Proof.
  apply grouping; [easy |]. intros i j. unfold psk_term, norm2. cbn [fst snd]. right.
  set (x := 2 * PI * IZR i / IZR (2 ^ n)). set (y := 2 * PI * IZR j / IZR (2 ^ n)).
  replace (cos (2 * PI * IZR (Z.abs (i - j)) / IZR (2 ^ n))) with (cos (x - y)).
  - rewrite cos_minus. generalize (sin2_cos2 x) (sin2_cos2 y). unfold Rsqr. intros. f_equal; nra.
  - destruct (Z.abs_eq_or_opp (i - j)) as [-> | ->]; [| rewrite <- cos_neg, opp_IZR];
      rewrite minus_IZR; f_equal; unfold x, y, Rdiv; ring.
Qed.

(* In QAM it is the energy and the squared distance on the grid of odd numbers. Far pairs are taken as nearer. *)
Definition qam_scale n := ((2 ^ (n - n / 2)) ^ 2 + (2 ^ (n / 2)) ^ 2 - 2)%Z.
Definition qam_groups n (far : N) := let rows := (2 ^ (n / 2))%Z in let columns := (2 ^ (n - n / 2))%Z in
  groups_of (list_prod (upto columns) (upto rows)) (fun p => gray (fst p) * rows + gray (snd p))%Z
    (fun p q => (Z.square (2 * fst p + 1 - columns) + Z.square (2 * snd p + 1 - rows),
      Z.min (4 * (Z.square (fst p - fst q) + Z.square (snd p - snd q))) (Z.of_N far)))%Z.
Definition qam_term n a b (key : Z * Z) :=
  pair_error a b (3 * IZR (fst key) / IZR (qam_scale n)) (3 * IZR (snd key) / IZR (qam_scale n)).

Lemma qam_grouping n far a b : 0 < IZR (qam_scale n) -> 0 <= a -> 0 <= b ->
  pair_sum (qam n) a b <= weighed (qam_term n a b) (qam_groups n far).
Proof.
  intros scale known unknown. apply grouping; [now intros [] |]. intros (c & r) (c' & r'). unfold qam_term.
  fold (qam_scale n). cbv zeta. cbn [fst snd]. set (root := sqrt (IZR (qam_scale n) / 3)).
  assert (square : IZR (qam_scale n) = 3 * root ^ 2) by (unfold root; rewrite pow2_sqrt; lra).
  assert (root <> 0) by nra. rewrite !Z.square_spec. set (near := Z.min _ _).
  replace (3 * IZR (_ + _) / _) with
    (norm2 (IZR (2 * c + 1 - 2 ^ (n - n / 2)) / root, IZR (2 * r + 1 - 2 ^ (n / 2)) / root)).
  2: { unfold norm2. cbn [fst snd]. rewrite square, (plus_IZR (_ * _) (_ * _)), !mult_IZR. now field. }
  apply pair_error_le; auto using norm2_is_positive, Rle_refl.
  assert (nearer : 0 <= IZR near <= IZR (4 * ((c - c') * (c - c') + (r - r') * (r - r')))).
  { generalize (Z.square_nonneg (c - c')) (Z.square_nonneg (r - r')). split; apply IZR_le; lia. }
  split; [apply Rdiv_le_0_compat; lra |]. apply Rle_div_l; [easy |].
  apply Rle_trans with (3 * IZR (4 * ((c - c') * (c - c') + (r - r') * (r - r')))); [lra |]. right.
  unfold norm2. cbn [fst snd]. rewrite square. repeat rewrite ?mult_IZR, ?plus_IZR, ?minus_IZR. now field.
Qed.

(** * The groups' sum, in the verified interval arithmetic of the Interval library *)

Module Enclosure.
  Import Xreal Interval.Interval.
  Module F := Specific_ops.SpecificFloat Specific_bigint.BigIntRadix2.
  Module I := Float_full.FloatIntervalFull F.
  Module J := IntervalExt I.

  (* These decide only whether a true claim is proved. Any Q past the cut is taken as that at the cut, 2e-28. *)
  Definition bits := F.PtoP 140.
  Definition cut := 11%Z.
  Definition series_terms := 190%nat.

  Notation has i x := (contains (I.convert i) (Xreal x)).
  Definition covers (i : I.type) (x : R) := exists y, has i y /\ x <= y.
  Notation whole := (I.fromZ bits).
  Local Notation "a [+] b" := (I.add bits a b) (at level 50, left associativity).
  Local Notation "a [-] b" := (I.sub bits a b) (at level 50, left associativity).
  Local Notation "a [*] b" := (I.mul bits a b) (at level 40, left associativity).
  Local Notation "a [/] b" := (I.div bits a b) (at level 40, left associativity).

  Lemma has_exp i x : has i x -> has (I.exp bits i) (exp x).
  Proof. apply (I.exp_correct bits i (Xreal x)). Qed.

  Lemma has_cos i x : has i x -> has (I.cos bits i) (cos x).
  Proof. apply (I.cos_correct bits i (Xreal x)). Qed.

  Lemma has_sqrt i x : has i x -> has (I.sqrt bits i) (sqrt x).
  Proof. apply (I.sqrt_correct bits i (Xreal x)). Qed.

  Lemma has_square i x : has i x -> has (I.sqr bits i) (x ^ 2).
  Proof. rewrite <- Rsqr_pow2. apply J.sqr_correct. Qed.

  (* Unification must not compute what a closed interval holds. *)
  Local Opaque I.convert contains.

  Ltac enclose := repeat
    match goal with
    | inside : has ?i _ |- has ?j _ => constr_eq i j; exact inside
    | |- has (whole _) _ => apply I.fromZ_correct
    | |- has (I.pi _) _ => apply I.pi_correct
    | |- has (I.exp _ _) _ => apply has_exp
    | |- has (I.cos _ _) _ => apply has_cos
    | |- has (I.sqr _ _) _ => apply has_square
    | |- has (I.sqrt _ _) _ => apply has_sqrt
    | |- has (I.neg _) _ => apply J.neg_correct
    | |- has (_ [+] _) _ => apply J.add_correct
    | |- has (_ [-] _) _ => apply J.sub_correct
    | |- has (_ [*] _) _ => apply J.mul_correct
    | |- has (_ [/] _) _ => apply J.div_correct
    end.

  Definition is_le a b := match I.sign_large (b [-] a) with Xgt | Xeq => true | _ => false end.

  Lemma is_le_true a b x y : has a x -> has b y -> is_le a b = true -> x <= y.
  Proof.
    intros. assert (difference : has (b [-] a) (y - x)) by enclose. unfold is_le in *.
    generalize (I.sign_large_correct (b [-] a)). destruct I.sign_large; try easy; intros sign;
      specialize (sign _ difference); [injection sign | destruct sign]; simpl in *; lra.
  Qed.

  (* The last term of the series of Q, and the sum so far. *)
  Fixpoint series k x x2 :=
    match k with
    | O => (x, x)
    | S j => let (term, total) := series j x x2 in
        let next := term [*] x2 [/] whole (2 * Z.of_nat j + 3) in (next, total [+] next)
    end.

  Lemma has_series k i x : has i x ->
    has (fst (series k i (I.sqr bits i))) (odd_term k x) /\ has (snd (series k i (I.sqr bits i))) (odd_sum k x).
  Proof.
    intros. induction k as [| k IH]; [now replace (odd_term 0 x) with x by (unfold odd_term; simpl; ring) |].
    cbn [series odd_sum]. destruct (series k) as (term & total). cbn [fst snd] in *. destruct IH. rewrite odd_term_next.
    replace (2 * INR k + 3) with (IZR (2 * Z.of_nat k + 3)) by now rewrite plus_IZR, mult_IZR, <- INR_IZR_INZ.
    split; enclose.
  Qed.

  Definition tail terms i := whole 1 [/] whole 2 [-] I.exp bits (I.neg (I.sqr bits i) [/] whole 2)
    [*] snd (series terms i (I.sqr bits i)) [/] I.sqrt bits (whole 2 [*] I.pi bits).

  Lemma tail_covers terms i x : has i x -> 0 <= x -> covers (tail terms i) (Q x).
  Proof.
    intros inside positive. exists (Q_series terms x). split; [| now apply Q_le_series].
    destruct (has_series terms i x inside) as (_ & total). unfold tail, Q_series. enclose.
  Qed.

  Definition far_tail := tail series_terms (whole cut).
  Definition pair_tail a b energy distance2 :=
    let i := I.sqrt bits (a [*] distance2 [/] (whole 2 [*] b [*] energy [+] whole 2)) in
    if is_le (whole cut) i then far_tail else tail series_terms i.

  Lemma pair_tail_covers a b e d a' b' e' d' :
    has a a' -> has b b' -> has e e' -> has d d' -> covers (pair_tail a b e d) (pair_error a' b' e' d').
  Proof.
    intros. unfold pair_tail, pair_error. set (i := I.sqrt _ _). set (x := sqrt _).
    assert (inside : has i x) by (unfold i, x; enclose). assert (at_cut : has (whole cut) (IZR cut)) by enclose.
    destruct is_le eqn:far; [| apply tail_covers; [easy | apply sqrt_pos]].
    destruct (tail_covers series_terms _ _ at_cut) as (y & there & above); [now apply IZR_le |].
    exists y. split; [unfold far_tail; exact there |].
    apply Rle_trans with (2 := above), Q_falls, (is_le_true _ _ _ _ at_cut inside far).
  Qed.

  Definition total term (groups : list group) :=
    fold_right (fun g rest => whole (snd g) [*] term (fst g) [+] rest) (whole 0) groups.
  Definition is_within term groups limit :=
    (forallb (fun g => 0 <=? snd g)%Z groups && is_le (total term groups) limit)%bool.

  Lemma is_within_true term term' groups limit limit' :
    (forall key, covers (term key) (term' key)) -> has limit limit' -> is_within term groups limit = true ->
    weighed term' groups <= limit'.
  Proof.
    intros each inside checked. apply andb_prop in checked. destruct checked as (weights & under).
    enough (covers (total term groups) (weighed term' groups)) as (y & there & above).
    { apply Rle_trans with (1 := above), (is_le_true _ _ _ _ there inside under). }
    clear under. induction groups as [| g rest IH]; [exists 0; split; [apply I.fromZ_correct | apply Rle_refl] |].
    apply andb_prop in weights. destruct weights as (weight & others). apply Z.leb_le, IZR_le in weight.
    destruct (IH others) as (y & ? & ?), (each (fst g)) as (z & ? & ?). exists (IZR (snd g) * z + y).
    split; [change (total term (g :: rest)) with (whole (snd g) [*] term (fst g) [+] total term rest); enclose |].
    unfold weighed in *. simpl. nra.
  Qed.

  (* A hint is a fraction of whole numbers. *)
  Definition value (f : Z * Z) := IZR (fst f) / IZR (snd f).
  Definition fraction (f : Z * Z) := whole (fst f) [/] whole (snd f).

  Definition psk_tail n a b (key : Z * Z) := pair_tail (fraction a) (fraction b) (whole 1)
    (whole 2 [-] whole 2 [*] I.cos bits (whole 2 [*] I.pi bits [*] whole (snd key) [/] whole (2 ^ n))).
  Definition qam_tail n a b (key : Z * Z) := pair_tail (fraction a) (fraction b)
    (whole 3 [*] whole (fst key) [/] whole (qam_scale n)) (whole 3 [*] whole (snd key) [/] whole (qam_scale n)).

  Lemma psk_within n a b limit groups : psk_groups n = groups ->
    is_within (psk_tail n a b) groups (fraction limit) = true -> pair_sum (psk n) (value a) (value b) <= value limit.
  Proof.
    intros <- checked. apply Rle_trans with (1 := psk_grouping _ _ _). revert checked.
    apply is_within_true; [intros key; apply pair_tail_covers |]; unfold fraction, value; enclose.
  Qed.

  Lemma qam_within n far a b limit groups : qam_groups n far = groups ->
    0 < IZR (qam_scale n) -> 0 <= value a -> 0 <= value b ->
    is_within (qam_tail n a b) groups (fraction limit) = true -> pair_sum (qam n) (value a) (value b) <= value limit.
  Proof.
    intros <- scale known unknown checked. apply Rle_trans with (1 := qam_grouping n far _ _ scale known unknown).
    revert checked. apply is_within_true; [intros key; apply pair_tail_covers |]; unfold fraction, value; enclose.
  Qed.
End Enclosure.

(** * One step, from its hints *)

(* Unfolds all but the functions of real numbers, which the tactics lra and interval know. *)
Ltac spell := cbv - [Rplus Rminus Rmult Rdiv Rinv Ropp Rabs Rle Rlt IZR Q2R pow Rpower exp ln sin cos sqrt PI].
Ltac compute_real := spell; first [lra | unfold Rpower; interval with (i_prec 100)].

Ltac one_after_another :=
  cbv [in_turn steps start_s end_s]; repeat split;
  first [spell; lra | fail 1 "the steps overlap, are out of order or pass the horizon"].
Ltac on_slot k := first [left; compute_real | right; exists k; apply Rabs_le; split; compute_real].
Ltac ordered first last :=
  split; [| split; [split | split; [on_slot first | split; [on_slot last |]]]]; compute_real.

(* The hints: the terms of I0 to take, a staleness 1 - C^2 that the step never passes, a and b there, and a limit.
   The grouping is chosen by its name, since unifying the two would compute every pair outside the virtual machine. *)
Ltac bounded groups_are terms staleness a b limit :=
  apply (step_holds _ terms (Enclosure.value staleness) (Enclosure.value a) (Enclosure.value b));
  [ compute_real | compute_real
  | spell; intros t within; interval with (i_prec 120, i_autodiff t, i_bisect t, i_depth 60)
  | compute_real | compute_real | compute_real
  | apply Rle_trans with (Enclosure.value limit); [| compute_real];
    lazymatch type of groups_are with
    | psk_groups ?n = ?groups => apply (Enclosure.psk_within n a b limit groups groups_are)
    | qam_groups ?n ?far = ?groups =>
        apply (Enclosure.qam_within n far a b limit groups groups_are); [compute_real .. |]
    end;
    vm_compute; first [reflexivity | fail 1 "the bound passes the threshold in this step"] ].
